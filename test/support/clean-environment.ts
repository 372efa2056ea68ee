// Tests see none of the machine's model keys, proxies or database defaults: only what is listed here.
const KEPT = /^(PATH|HOME|LANG|TMPDIR|TERM|CI|NODE_ENV|VITEST.*|DBDISCOVER_TEST_.*)$/;

for (const name of Object.keys(process.env)) {
  if (!KEPT.test(name)) delete process.env[name];
}
