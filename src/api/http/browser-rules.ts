import type { RequestHandler } from 'express';
import type { OriginPolicy } from '../access/origin';

/** Turns away pages that may not use the server, and tells browsers what the others may do. */
export function browserRules(origins: OriginPolicy): RequestHandler {
  return (request, response, next) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Referrer-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    response.setHeader('Vary', 'Origin');
    origins.check(request);

    const { origin } = request.headers;
    if (origin === undefined || !origins.allows(origin)) return next();
    response.setHeader('Access-Control-Allow-Origin', origin);
    response.setHeader('Access-Control-Expose-Headers', 'Content-Disposition, Retry-After, X-Request-Id');
    if (request.method !== 'OPTIONS') return next();
    response.setHeader('Access-Control-Allow-Methods', 'GET, POST');
    response.setHeader('Access-Control-Allow-Headers', request.headers['access-control-request-headers'] ?? '');
    response.setHeader('Access-Control-Max-Age', '600');
    response.status(204).end();
  };
}
