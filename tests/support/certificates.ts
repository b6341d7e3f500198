import { execFileSync } from 'node:child_process';

/**
 * Writes into a folder an authority (`ca.pem`) and, from it, `NAME.pem` and `NAME.key` for each name.
 * Each certificate is good for a day, and for the host that is given with its name.
 */
export function makeCertificates(folder: string, hosts: Readonly<Record<string, string>>): void {
  const issue = (name: string, more = ''): void => {
    const key = `-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout ${name}.key`;
    const line = `req -x509 ${key} -days 1 -subj /CN=${name} -out ${name}.pem ${more}`;
    execFileSync('openssl', line.trim().split(' '), { cwd: folder, stdio: 'pipe' });
  };
  issue('ca');
  for (const [name, host] of Object.entries(hosts))
    issue(name, `-CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE -addext subjectAltName=${host}`);
}
