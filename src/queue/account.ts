// How a limit is shared between callers. A little is reserved for each, and the rest goes to whoever comes first.

/** The share of a limit that is reserved, in equal amounts for each caller. */
const SET_ASIDE = 1 / 4;

export interface Shares {
  readonly capacity: number;
  /** What a caller can have whatever the others do. */
  readonly reserved: number;
  /** Beyond that, a caller gets more only while the total is below this, which leaves the others their reserve. */
  readonly common: number;
}

export function shareOut(capacity: number, callers: number): Shares {
  if (callers <= 1) return { capacity, reserved: 0, common: capacity };
  const reserved = Math.max(1, Math.floor((SET_ASIDE * capacity) / callers));
  return {
    capacity,
    reserved,
    common: capacity - Math.min(Math.floor(capacity / 2), (callers - 1) * reserved),
  };
}

/** An amount that one caller has of an account. It starts at 0, and must be set back to that. */
export interface Holding {
  /** Changes the amount if there is room. None counts for more than the common share. */
  claim(amount: number): boolean;
  /** Changes the amount of something that already exists, which refusing would not free. */
  record(amount: number): void;
}

/** Counts what each caller holds of a limit: places, or bytes. */
export class Account {
  readonly shares: Shares;
  readonly #held = new Map<string, number>();
  #total = 0;

  constructor(capacity: number, callers: number) {
    this.shares = shareOut(capacity, callers);
  }

  get total(): number {
    return this.#total;
  }

  room(owner: string): number {
    const { capacity, reserved, common } = this.shares;
    const ofReserved = Math.min(reserved - (this.#held.get(owner) ?? 0), capacity - this.#total);
    return Math.max(0, common - this.#total, ofReserved);
  }

  open(owner: string): Holding {
    let held = 0;
    const growth = (amount: number) => Math.min(Math.ceil(amount), this.shares.common) - held;
    const record = (amount: number) => {
      const added = growth(amount);
      held += added;
      this.#total += added;
      this.#held.set(owner, (this.#held.get(owner) ?? 0) + added);
    };
    const claim = (amount: number) => {
      const fits = growth(amount) <= this.room(owner);
      if (fits) record(amount);
      return fits;
    };
    return { claim, record };
  }
}
