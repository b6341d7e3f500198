// npm runs this in every install, and when it fetches the repository as a dependency, which needs the command built.
import { existsSync } from 'node:fs';

// An install without the development tools, as under NODE_ENV=production, has nothing to build with.
// npm always adds them for a git dependency.
if (existsSync('node_modules/esbuild')) {
  await import('../apps/viewer/build.js');
  await import('../apps/sim-cli/build.js');
}
