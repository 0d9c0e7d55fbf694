import { _Agent } from '../agents/agent';
import { _Traveller } from './traveller';
import { _Travellers } from './travellers';

/** The agents that wait for a path of their own: first come, first served. */
export class _SearchQueue extends RefCounted {
  count: int = 0;
  _last_ticket: int = _SearchQueue.MOST_WAIT;
  /** A ticket in the upper half, and an agent in the lower. One whose agent no longer holds that ticket is void. */
  _entries: PackedInt64Array = PackedInt64Array();
  _head: int = 0;
  _is_sorted: boolean = true;
  _travellers: _Travellers;

  constructor(travellers: _Travellers) {
    super();
    this._travellers = travellers;
  }

  /** One that waits already keeps its place. */
  add(agent: int): void {
    if (this._travellers.read(agent, _Traveller.TICKET) !== 0) return;
    if (this.count === 0) {
      this._entries.clear();
      this._head = 0;
    }
    if (this._last_ticket >= _SearchQueue.MOST_TICKET || this._entries.size() > 2 * this.count + 64) this._compact();
    this._last_ticket += 1;
    this._enter(agent, this._last_ticket);
  }

  /** How many have come since the agent, with itself, or 0 if it does not wait. Unlike a ticket, that can be saved. */
  find_wait(agent: int): int {
    const ticket: int = this._travellers.read(agent, _Traveller.TICKET);
    return ticket === 0 ? 0 : mini(this._last_ticket - ticket + 1, _SearchQueue.MOST_WAIT);
  }

  restore(agent: int, wait: int): void {
    if (wait === 0) return;
    this._is_sorted = false;
    this._enter(agent, this._last_ticket - wait + 1);
  }

  remove(agent: int): void {
    if (this._travellers.read(agent, _Traveller.TICKET) === 0) return;
    this._travellers.write(agent, _Traveller.TICKET, 0);
    this.count -= 1;
  }

  /** The queue must not be empty. */
  take(): int {
    if (!this._is_sorted) this._compact();
    while (this._find_holder(this._entries[this._head]) === _Agent.NONE) this._head += 1;
    const agent: int = this._find_holder(this._entries[this._head]);
    this.remove(agent);
    return agent;
  }

  _enter(agent: int, ticket: int): void {
    this._travellers.write(agent, _Traveller.TICKET, ticket);
    this._entries.append((ticket << 32) + agent);
    this.count += 1;
  }

  _find_holder(entry: int): int {
    const agent: int = entry & 4294967295;
    return this._travellers.read(agent, _Traveller.TICKET) === entry >> 32 ? agent : _Agent.NONE;
  }

  _compact(): void {
    const entries: PackedInt64Array = this._entries;
    if (!this._is_sorted) entries.sort();
    let kept: int = 0;
    for (const index of range(entries.size())) {
      const entry: int = entries[index];
      if (this._find_holder(entry) === _Agent.NONE || (kept > 0 && entries[kept - 1] === entry)) continue;
      entries[kept] = entry;
      kept += 1;
    }
    entries.resize(kept);
    this._head = 0;
    this._is_sorted = true;
    if (this._last_ticket < _SearchQueue.MOST_TICKET) return;
    this._last_ticket = _SearchQueue.MOST_WAIT;
    for (const index of range(kept)) {
      const agent: int = entries[index] & 4294967295;
      const ticket: int = this._last_ticket - kept + index + 1;
      this._travellers.write(agent, _Traveller.TICKET, ticket);
      entries[index] = (ticket << 32) + agent;
    }
  }
}

export namespace _SearchQueue {
  export const MOST_WAIT: int = 1073741823;
  export const MOST_TICKET: int = 2147483647;
}
