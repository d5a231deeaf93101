export { DATE_ORDERS, DECIMAL_MARKS, FILE_FIELDS, TIME_UNITS } from '../../formats/reading/mapping';
export { prepareCreateShop, type ShopWithFiles } from './create-shop';
export type { FileInput } from './read-task';
