// These share a server and a browser, which take longer to start than most of them take to run.
import './browser/acting';
import './browser/audit';
import './browser/chart';
import './browser/dev-proxy';
import './browser/every-view';
import './browser/files';
import './browser/floor';
import './browser/jobs';
import './browser/live';
import './browser/sign-in';
