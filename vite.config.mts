import { defineConfig } from 'vite';

const server = process.env.BEAMSHOP_URL ?? 'http://127.0.0.1:4000';

export default defineConfig({
  root: 'src/dashboard',
  build: {
    outDir: '../../dist/dashboard',
    emptyOutDir: true,
    // The Content-Security-Policy allows no font as a data: URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      // The icons are marked "use client", which means nothing to a page that no server renders.
      onLog: (level, log, report) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : report(level, log)),
    },
  },
  server: {
    proxy: {
      '/graphql': { target: server, ws: true },
      '/template.xlsx': server,
      '^/shops/[^/]+/exports/': server,
    },
  },
});
