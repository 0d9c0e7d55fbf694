import { _Trig } from '../math/trig';

/** The crowds of a navigator: what their agents have in common, and the pages that those are on. */
export class _Parties extends RefCounted {
  /** Some of these numbers may be free. */
  count: int = 0;
  /** How many agents each has, or FREE. */
  sizes: PackedInt32Array = PackedInt32Array();
  /** SIZE numbers for each. */
  settings: PackedFloat64Array = PackedFloat64Array();
  /** The pages in use, by party and then by id. */
  pages: PackedInt32Array = PackedInt32Array();
  /** A party's pages lie from its entry to the next one's. */
  first_pages: PackedInt32Array = PackedInt32Array([0]);

  has_party(party: int): boolean {
    return party >= 0 && party < this.count && this.sizes[party] !== _Parties.FREE;
  }

  /** Returns false if the number is in use, or out of range. */
  add(party: int): boolean {
    if (party < 0 || party >= _Parties.MOST || this.has_party(party)) return false;
    while (this.count <= party) {
      this.count += 1;
      this.sizes.append(_Parties.FREE);
      this.first_pages.append(this.pages.size());
    }
    this.settings.resize(this.count * _Parties.SIZE);
    this.sizes[party] = 0;
    return true;
  }

  read(party: int, setting: int): float {
    return this.settings[party * _Parties.SIZE + setting];
  }

  write(party: int, setting: int, value: float): void {
    this.settings[party * _Parties.SIZE + setting] = value;
  }

  count_pages(party: int): int {
    return this.first_pages[party + 1] - this.first_pages[party];
  }

  /** Makes room after the party's pages, for the caller to fill. A negative number takes some away. */
  add_pages(party: int, added: int): void {
    const old_size: int = this.pages.size();
    const end: int = this.first_pages[party + 1];
    if (added > 0) {
      this.pages.resize(old_size + added);
      for (const place of range(old_size - 1, end - 1, -1)) this.pages[place + added] = this.pages[place];
    } else {
      for (const place of range(end, old_size)) this.pages[place + added] = this.pages[place];
      this.pages.resize(old_size + added);
    }
    for (const later of range(party + 1, this.count + 1)) this.first_pages[later] += added;
  }

  find_largest_radius(): float {
    let largest: float = 0.0;
    for (const party of range(this.count))
      if (this.sizes[party] > 0) largest = maxf(largest, this.read(party, _Parties.RADIUS));
    return largest;
  }

  /** Works out how far each party's agents can turn in a step. */
  measure_turns(seconds: float): void {
    for (const party of range(this.count)) {
      const angle: float = minf(PI, this.read(party, _Parties.TURN_RATE) * seconds);
      this.write(party, _Parties.TURN_COSINE, _Trig.cosine(angle));
      this.write(party, _Parties.TURN_SINE, _Trig.sine(angle));
    }
  }
}

export namespace _Parties {
  export const FREE: int = -1;
  /** As many as fit into an agent's key. */
  export const MOST: int = 1024;

  export const SIZE: int = 9;
  export const RADIUS: int = 0;
  export const MASS: int = 1;
  export const SPEED: int = 2;
  /** The share of the speed by which an agent's may differ either way. */
  export const SPEED_VARIATION: int = 3;
  export const ACCELERATION: int = 4;
  /** In radians a second. */
  export const TURN_RATE: int = 5;
  export const HEIGHT: int = 6;
  export const TURN_COSINE: int = 7;
  export const TURN_SINE: int = 8;
}
