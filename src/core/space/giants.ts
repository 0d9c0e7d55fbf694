import { _Layout } from '../../data/layout';
import { _Bounds } from './bounds';
import { _Journal } from './journal';
import { _Places } from './places';

/** The few instances that are much larger than the rest. A ray tests each, so that they do not widen its path through the grid. */
export class _Giants extends RefCounted {
  /** Some may have shrunk since they were listed. */
  ids: PackedInt32Array = PackedInt32Array();
  /** 1 for each that is listed. */
  is_listed: PackedByteArray = PackedByteArray();
  /** No other instance has a larger squared size. */
  usual_squared_size: float = 0.0;
  _places: _Places;
  _bounds: _Bounds;
  _limit: float = 0.0;
  _seen: int = -1;
  _most_listed: int = 0;
  _samples: PackedFloat64Array = PackedFloat64Array();

  constructor(places: _Places, bounds: _Bounds) {
    super();
    this._places = places;
    this._bounds = bounds;
  }

  /** Also finishes the bounds. */
  refresh(): void {
    const moves: _Journal = this._places.moves;
    if (moves.total === this._seen) return;
    this._bounds.finish();
    const is_lost: boolean = moves.is_lost(this._seen);
    if (!is_lost) {
      this.is_listed.resize(this._places.current.count);
      for (const position of range(this._seen, moves.total)) this._judge(moves.id_at(position));
    }
    if (is_lost || this.ids.size() > this._most_listed) this._list_again();
    this.usual_squared_size = minf(this._limit, this._bounds.squared_size);
    this._seen = moves.total;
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
  /** A giant is half as large again as the larger of the usual instances. */
  export const SQUARED_RATIO: float = 2.25;
}
