import type { Feature } from '../feature';
import { AdviceResolver } from './advice-resolver';

export const adviceFeature: Feature = { resolvers: [AdviceResolver], routes: [] };
