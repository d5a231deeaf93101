import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Service } from '../../service';
import { explainListenError, resolveHost } from './listen';
import type { RunningServer } from './options';

/** Search times are measured where the searches run, so a worker has to be scraped as a server is. */
export async function serveWorkerProbes(service: Service, host: string, port: number): Promise<RunningServer> {
  const answer = async (path = ''): Promise<[status: number, body: string]> => {
    if (path === '/metrics') return [200, await service.registry.metrics()];
    if (path === '/healthz') return [200, 'ok\n'];
    if (path === '/readyz')
      return (await service.isReady()) ? [200, 'ok\n'] : [503, 'The database cannot be reached.\n'];
    return [404, 'A worker serves /metrics, /healthz and /readyz.\n'];
  };
  const http = createServer((request, response) => {
    answer(request.url?.split('?')[0]).then(
      ([status, body]) => response.writeHead(status, { 'Content-Type': service.registry.contentType }).end(body),
      () => response.writeHead(503).end(),
    );
  });

  await once(http.listen(port, await resolveHost(host)), 'listening').catch((error: unknown) => {
    throw explainListenError(host, port, error);
  });
  const bound = http.address() as AddressInfo;
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    async close() {
      http.close().closeAllConnections();
      await once(http, 'close');
    },
  };
}
