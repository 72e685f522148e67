// ioredis clients for one server, for Sentinel and for a cluster. They reconnect by themselves, and hold no command back.
import { isIP } from 'node:net';
import { Cluster, Redis, type RedisOptions } from 'ioredis';
import type { RedisAddress } from '../../../config/redis-address.js';
import type { Keys } from './keys.js';

export type Client = Redis | Cluster;

export interface Link {
  /** Records and locks do not wait behind a large part on a slow network. */
  readonly control: Client;
  readonly bulk: Client;
  readonly keys: Keys;
}

/** How long a server may be silent while a reply is due. A reply that trickles in is no silence. */
export const SILENCE_MS = 3000;
const reconnectDelayMs = (attempt: number) => Math.min(100 * attempt, 1000);

function commonOptions(address: RedisAddress, silenceMs: number) {
  const { hosts, username, password, family, usesTls } = address;
  const [{ host }] = hosts;
  return {
    ...{ username, password, family },
    tls: usesTls ? { servername: isIP(host) ? undefined : host } : undefined,
    connectTimeout: SILENCE_MS,
    socketTimeout: silenceMs,
    // These would need INFO and CLIENT, which a careful operator forbids.
    enableReadyCheck: false,
    disableClientInfo: true,
    protocol: 2,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
  } satisfies RedisOptions;
}

export function serverClient(address: RedisAddress, silenceMs: number): Redis {
  const { hosts, sentinel, database } = address;
  const common = commonOptions(address, silenceMs);
  const sentinelOptions = sentinel && {
    ...{ sentinels: [...hosts], name: sentinel.name, failoverDetector: true },
    ...{ sentinelUsername: sentinel.username, sentinelPassword: sentinel.password },
    ...{ sentinelTLS: common.tls, enableTLSForSentinelMode: address.usesTls },
    sentinelCommandTimeout: SILENCE_MS,
    sentinelRetryStrategy: reconnectDelayMs,
  };
  return new Redis({
    ...common,
    ...(sentinelOptions ?? hosts[0]),
    db: database,
    enableOfflineQueue: false,
    retryStrategy: reconnectDelayMs,
    // After a failover the address leads to the new primary, and this connection still to the old one.
    reconnectOnError: ({ message }) => /\bREADONLY\b/.test(message),
  });
}

export function clusterClient(
  address: RedisAddress,
  seeds: RedisAddress['hosts'],
  silenceMs: number,
): Cluster {
  return new Cluster([...seeds], {
    redisOptions: commonOptions(address, silenceMs),
    enableOfflineQueue: false,
    enableReadyCheck: false,
    clusterRetryStrategy: reconnectDelayMs,
    // A certificate names the host, and not its address.
    dnsLookup: (host, callback) => callback(null, host),
  });
}

/**
 * The primaries of the cluster that a server is in, or nothing if it is not in cluster mode. The list is empty for a node
 * that has met no other: that has no address to give, and is used as one server.
 */
export async function clusterNodesOf(
  client: Redis,
  prefix: string,
): Promise<RedisAddress['hosts'] | undefined> {
  // Two keys in different slots tell the mode without any command that an ACL may forbid.
  const refusal = await client.exists(`${prefix}:a`, `${prefix}:b`).then(
    () => undefined,
    (error: Error) => error,
  );
  if (!refusal) return undefined;
  if (!/^(CROSSSLOT|MOVED)\b/.test(refusal.message)) throw refusal;
  const slots = await client.cluster('SLOTS');
  if (slots.length === 0) throw new Error('The cluster has no slots assigned yet.');
  return slots.flatMap(([, , [host, port]]) => (host ? [{ host, port }] : []));
}
