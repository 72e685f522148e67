export interface RedisAddress {
  readonly host: string;
  readonly port: number;
  readonly username?: string;
  readonly password?: string;
  readonly database: number;
  /** Of the IP address: 4, 6, or 0 for either. */
  readonly family: number;
  readonly usesTls: boolean;
}

/** Gives the address, or what `url` must be instead. It never quotes `url`, which holds a password. */
export function parseRedisAddress(url: string): RedisAddress | string {
  const parsed = /^rediss?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
  const ESCAPING = 'with any of @ : / ? # % in its password escaped, as %40 is for @';
  if (!parsed?.hostname || parsed.hash) return `must be a redis:// or rediss:// address, ${ESCAPING}`;
  const { protocol, hostname, port, pathname, searchParams: query } = parsed;

  const database = pathname.slice(1) || (query.get('db') ?? '0');
  if (!/^\d{1,9}\/?$/.test(database)) return 'must end in the number of a database, such as /2, or in none';
  const asksForTls = [...query].some(
    ([name, value]) => /^(tls|ssl)/i.test(name) && !/^(false|0)$/i.test(value),
  );
  try {
    const credential = (name: 'username' | 'password') =>
      decodeURIComponent(parsed[name]) || (query.get(name) ?? undefined);
    return {
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port || 6379),
      username: credential('username'),
      password: credential('password'),
      database: parseInt(database, 10),
      family: Number(query.get('family')) || 0,
      usesTls: protocol === 'rediss:' || asksForTls,
    };
  } catch {
    return `must be an address ${ESCAPING}`;
  }
}
