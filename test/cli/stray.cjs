// Loaded with `node --require` into a server, to stand for a library that prints by itself or throws.
process.on('SIGUSR2', () => {
  console.trace('a trace');
  process.emitWarning('a warning');
});
process.on('SIGHUP', () => {
  throw new Error('a crash');
});
