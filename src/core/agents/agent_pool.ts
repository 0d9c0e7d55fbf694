import { _Agent } from './agent';
import { _Exchange } from './exchange';
import { _Parties } from './parties';

/** The records of all agents. They come in pages, so that a party can grow and no address changes. */
export class _AgentPool extends RefCounted {
  words: PackedFloat64Array = PackedFloat64Array();
  tags: PackedInt32Array = PackedInt32Array();
  /** Each agent's own radius, mass and speed, or a negative number where it has its party's. */
  traits: PackedFloat32Array = PackedFloat32Array();
  parties: _Parties = new _Parties();
  /** How many records there are. The first page is never used, so that no agent is at NONE. */
  count: int = _AgentPool.PAGE_SIZE;
  _free_pages: PackedInt32Array = PackedInt32Array();

  /** 16 bits of chance, as a share from 0 up to 1. */
  static draw(number: int, salt: int): float {
    let bits: int = (((number & 2147483647) + 1) * 1540483477 + (salt & 2147483647) * 40503) & 4294967295;
    bits = ((bits ^ (bits >> 15)) * 1540483477) & 4294967295;
    bits = ((bits ^ (bits >> 13)) * 1540483477) & 4294967295;
    return float(bits >> 16) / 65536.0;
  }

  /** NONE if there is no such agent. */
  find(party: int, id: int): int {
    const parties: _Parties = this.parties;
    if (party < 0 || party >= parties.count || id < 0 || id >= parties.sizes[party]) return _Agent.NONE;
    const page: int = parties.pages[parties.first_pages[party] + (id >> _AgentPool.PAGE_SHIFT)];
    return ((page << _AgentPool.PAGE_SHIFT) + (id & (_AgentPool.PAGE_SIZE - 1))) << _Agent.SIZE_SHIFT;
  }

  /** New agents are absent. Those that go must be absent already. */
  resize_party(party: int, size: int): void {
    const parties: _Parties = this.parties;
    const old_size: int = parties.sizes[party];
    const first: int = parties.first_pages[party];
    const old_pages: int = parties.count_pages(party);
    const new_pages: int = (size + _AgentPool.PAGE_SIZE - 1) >> _AgentPool.PAGE_SHIFT;
    for (const place of range(old_pages - 1, new_pages - 1, -1)) this._free_pages.append(parties.pages[first + place]);
    if (new_pages !== old_pages) parties.add_pages(party, new_pages - old_pages);
    for (const place of range(old_pages, new_pages)) parties.pages[first + place] = this._take_page();
    this.words.resize(this.count << _Agent.SIZE_SHIFT);
    this.tags.resize(this.count << _Agent.SIZE_SHIFT);
    this.traits.resize(this.count * _Exchange.TRAIT_COUNT);
    parties.sizes[party] = size;
    for (const id of range(old_size, size)) this.reset(party, id);
  }

  /** Works out its radius, mass and speed from its own values and its party's. */
  follow_traits(agent: int): void {
    const parties: _Parties = this.parties;
    const party: int = this.tags[agent + _Agent.PARTY];
    const at: int = (agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT;
    let radius: float = this.traits[at + _Exchange.TRAIT_RADIUS];
    let mass: float = this.traits[at + _Exchange.TRAIT_MASS];
    let speed: float = this.traits[at + _Exchange.TRAIT_SPEED];
    if (radius < 0.0) radius = parties.read(party, _Parties.RADIUS);
    if (mass < 0.0) mass = parties.read(party, _Parties.MASS);
    if (speed < 0.0) {
      const chance: float = 2.0 * _AgentPool.draw(this.tags[agent + _Agent.ID], _AgentPool.SALT_OF_SPEED) - 1.0;
      speed = parties.read(party, _Parties.SPEED) * (1.0 + chance * parties.read(party, _Parties.SPEED_VARIATION));
    }
    this.words[agent + _Agent.RADIUS] = clampf(radius, _AgentPool.LEAST, _AgentPool.MOST_RADIUS);
    const build: float = maxf(1.0, this.words[agent + _Agent.RADIUS] / parties.read(party, _Parties.RADIUS));
    this.words[agent + _Agent.HEIGHT] = parties.read(party, _Parties.HEIGHT) * build;
    this.words[agent + _Agent.MASS] = clampf(mass, _AgentPool.LEAST, _AgentPool.MOST_MASS);
    this.words[agent + _Agent.SPEED] = clampf(speed, 0.0, _AgentPool.MOST_SPEED);
  }

  _take_page(): int {
    if (this._free_pages.is_empty()) {
      this.count += _AgentPool.PAGE_SIZE;
      return (this.count >> _AgentPool.PAGE_SHIFT) - 1;
    }
    const page: int = this._free_pages[this._free_pages.size() - 1];
    this._free_pages.resize(this._free_pages.size() - 1);
    return page;
  }

  /** It must be absent. */
  reset(party: int, id: int): void {
    const agent: int = this.find(party, id);
    for (const offset of range(_Agent.SIZE)) {
      this.words[agent + offset] = 0.0;
      this.tags[agent + offset] = 0;
    }
    for (const kind of range(_Exchange.TRAIT_COUNT))
      this.traits[(agent >> _Agent.SIZE_SHIFT) * _Exchange.TRAIT_COUNT + kind] = -1.0;
    this.words[agent + _Agent.FACE_Z] = 1.0;
    this.tags[agent + _Agent.PARTY] = party;
    this.tags[agent + _Agent.ID] = id;
    this.tags[agent + _Agent.KEY] = (party << _Agent.KEY_SHIFT) + id;
    this.tags[agent + _Agent.CELL] = -1;
    this.follow_traits(agent);
  }
}

export namespace _AgentPool {
  export const PAGE_SHIFT: int = 5;
  export const PAGE_SIZE: int = 32;
  export const SALT_OF_SPEED: int = 977;

  // Limits that keep all arithmetic finite.
  export const LEAST: float = 0.001;
  export const MOST_RADIUS: float = 1000.0;
  export const MOST_MASS: float = 1000000000.0;
  export const MOST_SPEED: float = 1000.0;
  export const FARTHEST: float = 10000000.0;
}
