// The workbench's views, which are fetched together.
export { BuiltInView } from './desk/built-in-view.tsx';
export { PluginView } from './desk/plugin-view.tsx';
export { Home } from './home.tsx';
export { Workbench } from './workbench.tsx';
