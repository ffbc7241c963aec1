// Made by web/build/virtual-modules.ts.

declare module 'virtual:declarations' {
  const declarations: { files: Record<string, string>; paths: Record<string, string[]> };
  export default declarations;
}

declare module 'virtual:indicator-docs' {
  const docs: Record<string, import('../../scripts/indicator-docs/read.ts').IndicatorDoc | undefined>;
  export default docs;
}
