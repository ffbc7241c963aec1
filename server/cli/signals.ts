/** Resolves with the first SIGINT or SIGTERM. Later ones are ignored, since a launcher passes on those that its child gets too. */
export function untilStopped(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}
