export { readFiles } from './read-files';
export { acceptReading, createShopFrom } from './reading/accept';
export * from './reading/mapping';
export * from './reading/reading';
