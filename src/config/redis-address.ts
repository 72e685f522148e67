export interface RedisAddress {
  /** One server, or the Sentinels. */
  readonly hosts: readonly { readonly host: string; readonly port: number }[];
  /** The name under which the Sentinels know the primary, and their own credentials. */
  readonly sentinel?: { readonly name: string; readonly username?: string; readonly password?: string };
  readonly username?: string;
  readonly password?: string;
  readonly database: number;
  /** Of the IP address: 4, 6, or 0 for either. */
  readonly family: number;
  readonly usesTls: boolean;
}

const ESCAPING = 'with any of @ : / ? # % in its password escaped, as %40 is for @';
/** A URL has one host, so a list of them is taken out before the rest is parsed. */
const PARTS = /^(rediss?)(\+sentinel)?:\/\/([^/?#]*@)?([^/?#]*)([^#]*)$/i;

/** Gives the address, or what `url` must be instead. It never quotes `url`, which holds a password. */
export function parseRedisAddress(url: string): RedisAddress | string {
  const [, scheme, isSentinel, user = '', list = '', rest] = PARTS.exec(url) ?? [];
  const spelt = list.split(',').map((host) => `redis://${user}${host}${rest}`);
  const urls = spelt.flatMap((each) => (URL.canParse(each) && new URL(each).hostname ? [new URL(each)] : []));
  if (!scheme || urls.length < spelt.length || (urls.length > 1 && !isSentinel))
    return `must be a redis://, rediss:// or redis+sentinel:// address, ${ESCAPING}`;
  const [parsed] = urls;
  const query = parsed.searchParams;

  const path = parsed.pathname.split('/').filter(Boolean);
  const name = isSentinel ? path.shift() : undefined;
  if (isSentinel && !name) return 'must end in the name that the Sentinels give the primary, such as /main';
  const database = path.join('/') || (query.get('db') ?? '0');
  if (!/^\d{1,9}$/.test(database)) return 'must end in the number of a database, such as /2, or in none';
  const asksForTls = [...query].some(
    ([name, value]) => /^(tls|ssl)/i.test(name) && !/^(false|0)$/i.test(value),
  );
  try {
    const given = (name: string) => query.get(name) ?? undefined;
    const credential = (name: 'username' | 'password') => decodeURIComponent(parsed[name]) || given(name);
    return {
      hosts: urls.map(({ hostname, port }) => ({
        host: hostname.replace(/^\[|\]$/g, ''),
        port: Number(port || (isSentinel ? 26379 : 6379)),
      })),
      sentinel: name
        ? {
            name: decodeURIComponent(name),
            username: given('sentinelUsername'),
            password: given('sentinelPassword'),
          }
        : undefined,
      username: credential('username'),
      password: credential('password'),
      database: parseInt(database, 10),
      family: Number(query.get('family')) || 0,
      usesTls: scheme.toLowerCase() === 'rediss' || asksForTls,
    };
  } catch {
    return `must be an address ${ESCAPING}`;
  }
}
