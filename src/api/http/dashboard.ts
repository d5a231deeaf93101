import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import express, { type Router } from 'express';
import { refusal } from '../errors';

/** The same folder from src/api/http and from dist/api/http. */
export const BUILT_DASHBOARD = resolve(__dirname, '../../../dist/dashboard');

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ');

/** The built page and its files. They hold no data, so they need no sign-in. */
export function serveDashboard(folder: string): Router {
  const router = express.Router();
  router.use((_request, response, next) => {
    response.setHeader('Content-Security-Policy', POLICY);
    next();
  });
  // The name of an asset holds a hash of its content.
  router.use('/assets', express.static(join(folder, 'assets'), { immutable: true, maxAge: '1y', redirect: false }));
  router.use(express.static(folder, { index: false, redirect: false }));
  router.use((request, response, next) => {
    // Each view has a URL of its own, which only the page can tell apart. A script that asks for one gets a 404.
    const isPage = request.path === '/' || request.accepts(['json', 'html']) === 'html';
    if (!isPage || !['GET', 'HEAD'].includes(request.method) || request.path.startsWith('/assets/')) return next();
    if (!existsSync(join(folder, 'index.html'))) {
      throw refusal('NOT_FOUND', 'The dashboard has not been built. Run "npm run build".');
    }
    response.sendFile('index.html', { root: folder, cacheControl: false, headers: { 'Cache-Control': 'no-cache' } });
  });
  return router;
}
