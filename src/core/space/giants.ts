import { _Layout } from '../../data/layout';
import { _Bounds } from './bounds';
import { _Journal } from './journal';
import { _Places } from './places';
import { _Records } from './records';

/** The few instances that are much larger than the rest. A ray tests each, so that they do not widen its path through the grid. */
export class _Giants extends RefCounted {
  /** Some may have shrunk since they were listed. */
  ids: PackedInt32Array = PackedInt32Array();
  /** 1 for each that is listed. */
  is_listed: PackedByteArray = PackedByteArray();
  /** No other instance stretches anything by more than the root of this. */
  usual_squared_stretch: float = 0.0;
  _places: _Places;
  _bounds: _Bounds;
  _limit: float = 0.0;
  _seen: int = -1;
  _most_listed: int = 0;
  // How many rays there have been since they were listed.
  _rays: int = 0;
  _samples: PackedFloat64Array = PackedFloat64Array();

  constructor(places: _Places, bounds: _Bounds) {
    super();
    this._places = places;
    this._bounds = bounds;
  }

  /** Call before each ray. Also finishes the bounds. */
  refresh(): void {
    const records: _Records = this._places.current;
    if (this._places.moves.total !== this._seen) this._follow_moves();
    this._rays += 1;
    // The closer bound narrows each ray's path, and takes a pass over the crowd. In a script, that would be a hitch.
    if (this._rays === (records.count >> _Giants.RAY_GAIN_SHIFT) + 1 && !records.is_scripted) this._measure_closely();
  }

  _follow_moves(): void {
    const moves: _Journal = this._places.moves;
    this._bounds.finish();
    const is_lost: boolean = moves.is_lost(this._seen);
    if (!is_lost) {
      this.is_listed.resize(this._places.current.count);
      for (const position of range(this._seen, moves.total)) {
        this._judge(moves.id_at(position));
        this._include(moves.id_at(position));
      }
    }
    if (is_lost || this.ids.size() > this._most_listed) this._list_again();
    this._seen = moves.total;
  }

  _measure_closely(): void {
    this.usual_squared_stretch = 0.0;
    for (const id of range(this._places.current.count)) this._include(id);
  }

  _include(id: int): void {
    if (this.is_listed[id] !== 0 || this._find_squared_size(id) <= this.usual_squared_stretch) return;
    const stretch: float = _Places.find_squared_stretch(this._places.rows, id * _Layout.MATRIX_WORDS);
    this.usual_squared_stretch = maxf(this.usual_squared_stretch, stretch);
  }

  _list_again(): void {
    const count: int = this._places.current.count;
    this._samples.clear();
    for (const number of range(mini(count, _Giants.SAMPLES)))
      this._samples.append(this._find_squared_size(this._places.pick_sample(number)));
    this._samples.sort();
    // Up to an eighth of the crowd may be giants.
    this._limit = count === 0 ? 0.0 : _Giants.SQUARED_RATIO * this._samples[(this._samples.size() * 7) >> 3];
    this.ids.clear();
    this.is_listed.clear();
    this.is_listed.resize(count);
    if (this._bounds.squared_size > this._limit) for (const id of range(count)) this._judge(id);
    this._most_listed = 2 * this.ids.size() + (count >> 3) + _Giants.SAMPLES;
    this.usual_squared_stretch = minf(this._limit, this._bounds.squared_size);
    this._rays = 0;
  }

  _judge(id: int): void {
    if (this._find_squared_size(id) <= this._limit || this.is_listed[id] !== 0) return;
    this.is_listed[id] = 1;
    this.ids.append(id);
  }

  _find_squared_size(id: int): float {
    return _Places.find_squared_size(this._places.rows, id * _Layout.MATRIX_WORDS);
  }
}

export namespace _Giants {
  export const SAMPLES: int = 32;
  /** A ray saves about as much by the closer bound as it costs to measure two to this power of instances. */
  export const RAY_GAIN_SHIFT: int = 9;
  /** A giant is half as large again as the larger of the usual instances. */
  export const SQUARED_RATIO: float = 2.25;
}
