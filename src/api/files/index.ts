import type { Feature } from '../feature';
import { exportRoute, templateRoute } from './export-routes';
import { FilesResolver } from './files-resolver';

export const filesFeature: Feature = { resolvers: [FilesResolver], routes: [exportRoute, templateRoute] };
