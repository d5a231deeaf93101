/* eslint-disable @typescript-eslint/no-require-imports -- each is loaded on first use, so that `solve` starts fast */

export const loadIconv = (): typeof import('iconv-lite') => require('iconv-lite') as typeof import('iconv-lite');
export const loadChardet = (): typeof import('chardet') => require('chardet') as typeof import('chardet');
export const loadPapa = (): typeof import('papaparse') => require('papaparse') as typeof import('papaparse');
export const loadZip = (): typeof import('fflate') => require('fflate') as typeof import('fflate');
export const loadSheetJs = (): typeof import('@e965/xlsx') => require('@e965/xlsx') as typeof import('@e965/xlsx');
export const loadShopSchema = (): typeof import('./json/shop-schema') =>
  require('./json/shop-schema') as typeof import('./json/shop-schema');
export const loadXlsxWriter = (): typeof import('write-excel-file/node').default =>
  require('write-excel-file/node') as typeof import('write-excel-file/node').default;
