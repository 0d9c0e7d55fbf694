import { _Agent } from '../agents/agent';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _Sites } from './sites';

/**
 * Keeps a gathering from closing before it is full. One who nears its spot swaps it for the next one on, if that one's owner
 * would have to get past. So the far side fills first, in whatever order they come.
 */
export class _SpotSwaps extends RefCounted {
  _book: _Book;

  constructor(book: _Book) {
    super();
    this._book = book;
  }

  /** Returns whether it has another spot now. */
  improve(agent: int): boolean {
    const book: _Book = this._book;
    const site: int = book.mark_of(agent, _Duty.MARK);
    if (site === 0 || book.mark_of(agent, _Duty.KIND) !== _Order.KIND_MOVE) return false;
    let best: int = _Agent.NONE;
    let most: float = _SpotSwaps.LEAST_COSINE;
    for (const side of range(6)) {
      const other: int = book.sites.find_owner(book.mark_of(agent, _Duty.ORDER), _Sites.find_neighbour(site, side));
      const gain: float = other === _Agent.NONE ? 0.0 : this._judge(agent, other);
      const at: int = other >> _Duty.SHIFT;
      if (gain <= most || !this._sees(agent, book.notes[at + _Duty.SPOT_X], book.notes[at + _Duty.SPOT_Z])) continue;
      most = gain;
      best = other;
    }
    if (best !== _Agent.NONE) this._swap(agent, best);
    return best !== _Agent.NONE;
  }

  /** The cosine between the step to the other's spot and the way that the other will come. */
  _judge(agent: int, other: int): float {
    const book: _Book = this._book;
    const words: PackedFloat64Array = book.agents.words;
    const notes: PackedFloat32Array = book.notes;
    const duty: int = agent >> _Duty.SHIFT;
    const spacing: float = book.records[book.marks[duty + _Duty.ORDER] + _Order.SPACING];
    const step_x: float = (notes[(other >> _Duty.SHIFT) + _Duty.SPOT_X] - notes[duty + _Duty.SPOT_X]) / spacing;
    const step_z: float = (notes[(other >> _Duty.SHIFT) + _Duty.SPOT_Z] - notes[duty + _Duty.SPOT_Z]) / spacing;
    const lead_x: float = words[agent + _Agent.X] - words[other + _Agent.X];
    const lead_z: float = words[agent + _Agent.Z] - words[other + _Agent.Z];
    const lead: float = maxf(sqrt(lead_x * lead_x + lead_z * lead_z), spacing);
    const direct: float = (lead_x * step_x + lead_z * step_z) / lead;
    if (book.has_flag(other, _Duty.SEES_GOAL)) return direct;
    // One who is behind a wall is taken to come by the same door.
    const entry_x: float = notes[duty + _Duty.SPOT_X] - notes[duty + _Duty.HOME_X];
    const entry_z: float = notes[duty + _Duty.SPOT_Z] - notes[duty + _Duty.HOME_Z];
    const entry: float = maxf(sqrt(entry_x * entry_x + entry_z * entry_z), 0.1 * spacing);
    const by_door: float = (entry_x * step_x + entry_z * step_z) / entry;
    if (maxf(direct, by_door) <= _SpotSwaps.LEAST_COSINE) return 0.0;
    if (minf(direct, by_door) > _SpotSwaps.LEAST_COSINE) return by_door;
    const share: float = minf(1.0, (_SpotSwaps.SIGHT * spacing) / lead);
    const is_open: boolean = this._sees(
      agent,
      words[agent + _Agent.X] - lead_x * share,
      words[agent + _Agent.Z] - lead_z * share,
    );
    return is_open ? direct : by_door;
  }

  _sees(agent: int, x: float, z: float): boolean {
    const words: PackedFloat64Array = this._book.agents.words;
    const cell: int = this._book.agents.tags[agent + _Agent.CELL];
    return this._book.footing.cast(cell, words[agent + _Agent.X], words[agent + _Agent.Z], x, z, _SpotSwaps.MOST_CELLS);
  }

  _swap(agent: int, other: int): void {
    const book: _Book = this._book;
    const at: int = agent >> _Duty.SHIFT;
    const other_at: int = other >> _Duty.SHIFT;
    const site: int = book.marks[at + _Duty.MARK];
    const other_site: int = book.marks[other_at + _Duty.MARK];
    for (const axis of range(_Duty.SPOT_X, _Duty.SPOT_Z + 1)) {
      const kept: float = book.notes[at + axis];
      book.notes[at + axis] = book.notes[other_at + axis];
      book.notes[other_at + axis] = kept;
    }
    this._take(agent, other_site);
    this._take(other, site);
    book.notes[at + _Duty.BEST] = 0.0;
  }

  _take(agent: int, site: int): void {
    const book: _Book = this._book;
    const at: int = agent >> _Duty.SHIFT;
    book.sites.remove(agent);
    book.marks[at + _Duty.MARK] = site;
    book.sites.add(agent);
    book.guide.aim(agent, book.notes[at + _Duty.SPOT_X], book.notes[at + _Duty.SPOT_Y], book.notes[at + _Duty.SPOT_Z]);
  }
}

export namespace _SpotSwaps {
  /** Two or three of a spot's six neighbours are further on by this measure. */
  export const LEAST_COSINE: float = 0.3;
  /** In spacings. */
  export const SIGHT: float = 40.0;
  export const MOST_CELLS: int = 128;
}
