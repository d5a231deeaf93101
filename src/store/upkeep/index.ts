export { shopIds } from '../log/heads';
export { Fault } from './chain';
export { exportLog, importLog } from './log-file';
export { rebuildShop } from './rebuild';
export { verifyShop, type Anchor } from './verify';
