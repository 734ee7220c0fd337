// Serves dist/ on loopback, at $PORT or else the first free port from 8000.

import { context } from "esbuild";

const server = await context({ logLevel: "silent" });
const wanted = process.env.PORT ? Number(process.env.PORT) : undefined;
try {
  const { port } = await server.serve({ servedir: "dist", host: "127.0.0.1", port: wanted });
  console.log(`Evenkeel is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`);
} catch (error) {
  console.error(`The page cannot be served: ${error.message}. Set PORT to a free port.`);
  process.exit(1);
}
