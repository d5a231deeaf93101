/* eslint-disable @typescript-eslint/no-require-imports -- each is loaded on first use, so that `solve` starts fast */

export const loadIconv = (): typeof import('iconv-lite') => require('iconv-lite') as typeof import('iconv-lite');
export const loadChardet = (): typeof import('chardet') => require('chardet') as typeof import('chardet');
