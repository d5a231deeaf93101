import { describeLimit } from '../../shop';
import { DEFAULT_FILE_LIMITS, MEGABYTE, type FileLimits } from './reading';

export class LimitExceeded extends Error {}

const EXCESS: { readonly [Limit in keyof FileLimits]: (limit: number) => string } = {
  fileBytes: (limit) => `The files are larger than ${megabytes(limit)} together. Split them into several imports`,
  fileRows: (limit) =>
    `The files have more than ${limit.toLocaleString('en-US')} rows. Split them into several imports`,
  unpackedBytes: (limit) => `The workbook unpacks to more than ${megabytes(limit)}. Save the tables as CSV`,
};

/** What is left of the limits as the files of one import are read. */
export class Allowance {
  private readonly limits: FileLimits;
  private readonly spent = { fileBytes: 0, fileRows: 0, unpackedBytes: 0 };

  constructor(limits: Partial<FileLimits> | null | undefined) {
    this.limits = { ...DEFAULT_FILE_LIMITS, ...limits };
  }

  left(limit: keyof FileLimits): number {
    return this.limits[limit] - this.spent[limit];
  }

  spend(limit: keyof FileLimits, amount: number): void {
    this.spent[limit] += amount;
    if (this.left(limit) < 0) throw this.exceeded(limit);
  }

  exceeded(limit: keyof FileLimits): LimitExceeded {
    return new LimitExceeded(describeLimit(this.limits, limit, EXCESS[limit](this.limits[limit])));
  }
}

function megabytes(bytes: number): string {
  return `${Number((bytes / MEGABYTE).toPrecision(3))} MB`;
}
