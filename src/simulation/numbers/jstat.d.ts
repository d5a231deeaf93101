// jstat ships no types. These are the functions in use.
declare module 'jstat' {
  export const jStat: {
    gamma: {
      cdf(value: number, shape: number, scale: number): number;
      inv(probability: number, shape: number, scale: number): number;
    };
    normal: {
      inv(probability: number, mean: number, standardDeviation: number): number;
    };
    studentt: {
      cdf(value: number, degreesOfFreedom: number): number;
      inv(probability: number, degreesOfFreedom: number): number;
    };
  };
}
