import type { Feature } from '../feature';

export const adviceFeature: Feature = { resolvers: [], routes: [] };
