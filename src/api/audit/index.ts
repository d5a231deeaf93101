import type { Feature } from '../feature';
import { DecisionAuditResolver, JobAuditResolver, ShopAuditResolver } from './audit-resolvers';
import { MachinePerformanceResolver, PerformanceResolver } from './performance-resolvers';

export const auditFeature: Feature = {
  resolvers: [
    DecisionAuditResolver,
    JobAuditResolver,
    ShopAuditResolver,
    PerformanceResolver,
    MachinePerformanceResolver,
  ],
  routes: [],
};
