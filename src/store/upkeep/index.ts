export { Fault } from './chain';
export { exportLog, importLog } from './log-file';
export { loggedShopIds } from './logged-shops';
export { rebuildShop } from './rebuild';
export { verifyShop, type Anchor } from './verify';
