// Ties the threads of one solve together. A channel is found by its name, so a helper can join at any time.
import { BroadcastChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Team } from '../../solver/types.js';
import type { TeamSeat } from '../messages/requests.js';

/** The channels are open only during `use`. What is sent to a closed one is dropped. */
export function withTeam<Result>(place: TeamSeat | undefined, use: (team?: Team) => Result): Result {
  if (!place) return use();
  const { name, size, seat, returns } = place;
  const seats = seat === 0 ? Array.from({ length: size - 1 }, (_, index) => 1 + index) : [seat];
  const channels = seats.map((number) => new BroadcastChannel(`${name}/${number}`));
  const links = channels.map((channel) => ({
    send: (message: unknown) => channel.postMessage(message),
    receive: (): unknown => receiveMessageOnPort(channel as unknown as MessagePort)?.message,
  }));
  try {
    return use({ member: seat + size * returns, links });
  } finally {
    for (const channel of channels) channel.close();
  }
}
