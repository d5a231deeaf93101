// Holds the data folder named on the command line as a server would, in a process that a test can kill.
import { openEmbeddedPostgres } from '../../../src/store/embedded';

const folder = process.argv[2];
void openEmbeddedPostgres({ folder, use: 'server', durable: false }).then((postgres) => {
  console.log(postgres.url);
  process.stdin.resume().on('end', () => postgres.close());
});
