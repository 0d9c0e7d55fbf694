import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Rows } from '../math/rows';
import { _Trig } from '../math/trig';
import { _KeptSkin } from './kept_skin';
import { _PosedSkin } from './posed_skin';
import { _Rasteriser } from './rasteriser';
import { _Swatches } from './swatches';
import { _TileWriter } from './tile_writer';

/** Makes a sheet in small steps. First it probes the clip, to see how many moments it needs. Then each step is a tile. */
export class _Sheet extends RefCounted {
  /** Empty for one that cannot be made. */
  words: PackedInt32Array = PackedInt32Array();
  is_done: boolean = true;
  rasteriser: _Rasteriser;
  _skin: _PosedSkin;
  _writer: _TileWriter;
  _seconds: float = 0.0;
  _elevation: float = 0.0;
  _azimuth_count: int = 1;
  // The next moment is this one of so many intervals, be it a probe or to be drawn.
  _is_probing: boolean = true;
  _moment: int = 0;
  _intervals: int = 1;
  _azimuth: int = 0;
  // The farthest that the skin went from one probe to the next, and from the first, in texels.
  _stride: float = 0.0;
  _stray: float = 0.0;
  _first: _KeptSkin = new _KeptSkin();
  _latest: _KeptSkin = new _KeptSkin();

  constructor(skin: _PosedSkin, swatches: _Swatches) {
    super();
    this._skin = skin;
    this.rasteriser = new _Rasteriser(skin, swatches);
    this._writer = new _TileWriter(skin, swatches, this.rasteriser);
  }

  start(seconds: float, band: int): void {
    this._seconds = seconds;
    this._elevation = float(band - _ImpostorLayout.LEVEL_BAND) * _ImpostorLayout.BAND_ANGLE;
    this._azimuth_count = maxi(1, roundi(float(_ImpostorLayout.MOST_AZIMUTHS) * _Trig.cosine(this._elevation)));
    this._is_probing = true;
    this._moment = 0;
    this._intervals = mini(this._count_intervals(_Sheet.MOST_RATE), _Sheet.MOST_INTERVALS);
    this._azimuth = 0;
    this._stride = 0.0;
    this._stray = 0.0;
    this.words.clear();
    this.is_done = false;
  }

  give_up(): void {
    this.words.clear();
    this.is_done = true;
  }

  /** Of the moment that the next step is about. */
  get_progress(): float {
    return float(this._moment) / float(this._intervals);
  }

  take_step(): void {
    if (this._azimuth === 0 && !this._skin.pose(this.get_progress())) this.give_up();
    else if (this._is_probing) this._probe();
    else if (this._azimuth === 0 && this._repeat_moment()) this._end_moment();
    else this._draw_tile();
  }

  _count_intervals(rate: float): int {
    return maxi(1, ceili(this._seconds * rate - 0.001));
  }

  _probe(): void {
    if (this._moment === 0) this._first.keep(this._skin, 0);
    else {
      this._stride = maxf(this._stride, this._latest.measure_movement(this._skin));
      if (this._stray <= _Sheet.STILL) this._stray = this._first.measure_movement(this._skin);
    }
    this._latest.keep(this._skin, this._moment);
    this._moment += 1;
    if (this._moment <= this._intervals && this._stride < _Sheet.STRIDE) return;
    const needed: int = ceili(float(this._intervals) * minf(this._stride / _Sheet.STRIDE, 1.0));
    if (this._stray <= _Sheet.STILL) this._begin(1);
    else this._begin_within(maxi(needed, this._count_intervals(_Sheet.LEAST_RATE)));
  }

  _begin_within(intervals: int): void {
    const allowed: int = mini(intervals, _Sheet.MOST_INTERVALS);
    if (allowed < this._count_intervals(_Sheet.LEAST_RATE)) this.give_up();
    else this._begin(allowed);
  }

  _begin(intervals: int): void {
    this._is_probing = false;
    this._moment = 0;
    this._intervals = intervals;
    this.words.clear();
    this.words.resize(this._find_record(intervals + 1));
    this.words[_ImpostorLayout.SHEET_COUNTS] = (intervals + 1) | (this._azimuth_count << 16);
  }

  _find_record(moment: int): int {
    return _ImpostorLayout.SHEET_TILES + moment * this._azimuth_count * _ImpostorLayout.TILE_WORDS;
  }

  /** A pause, and the end of a loop, take no more texels: their records are those of the moment that they look like. */
  _repeat_moment(): boolean {
    if (this._moment === 0) this._first.keep(this._skin, 0);
    else if (this._repeat(this._latest) || (this._moment === this._intervals && this._repeat(this._first))) return true;
    this._latest.keep(this._skin, this._moment);
    this.rasteriser.follow_pose();
    return false;
  }

  _repeat(earlier: _KeptSkin): boolean {
    if (earlier.measure_movement(this._skin) > _Sheet.STILL) return false;
    const source: int = this._find_record(earlier.moment);
    const target: int = this._find_record(this._moment);
    for (const word of range(this._azimuth_count * _ImpostorLayout.TILE_WORDS))
      this.words[target + word] = this.words[source + word];
    return true;
  }

  _draw_tile(): void {
    this._aim(this.rasteriser.axes);
    const record: int = this._find_record(this._moment) + this._azimuth * _ImpostorLayout.TILE_WORDS;
    if (!this.rasteriser.draw() || !this._writer.write(this.words, record)) {
      this.give_up();
      return;
    }
    this._azimuth = (this._azimuth + 1) % this._azimuth_count;
    if (this._azimuth === 0) this._end_moment();
  }

  _aim(axes: _Rows): void {
    const count: int = this._azimuth_count;
    this.rasteriser.column_drift = float((this._azimuth * _ImpostorLayout.COLUMN_DRIFT) % count) / float(count);
    this.rasteriser.row_drift = float((this._azimuth * _ImpostorLayout.ROW_DRIFT) % count) / float(count);
    const angle: float = (TAU * float(this._azimuth)) / float(count);
    const sine: float = _Trig.sine(angle);
    const cosine: float = _Trig.cosine(angle);
    const rise: float = _Trig.sine(this._elevation);
    const level: float = _Trig.cosine(this._elevation);
    axes.put(
      cosine,
      0.0,
      -sine,
      0.0,
      -sine * rise,
      level,
      -cosine * rise,
      0.0,
      sine * level,
      rise,
      cosine * level,
      0.0,
    );
  }

  /** Starts over with fewer moments as soon as those so far show that all would not fit. */
  _end_moment(): void {
    this._moment += 1;
    const texels: int = this.words.size() - this._find_record(this._intervals + 1);
    const words_each: float = float(texels + this._find_record(this._moment)) / float(this._moment);
    const fitting: float = float(_Sheet.MOST_WORDS) / words_each;
    if (fitting < float(this._intervals + 1)) this._begin_within(int(_Sheet.ROOM * fitting) - 1);
    else if (this._moment > this._intervals) this._finish();
  }

  _finish(): void {
    const count: int = (this._intervals + 1) * this._azimuth_count;
    let area: int = 0;
    for (const record of range(this._find_record(0), this._find_record(this._moment), _ImpostorLayout.TILE_WORDS)) {
      const shape: int = this.words[record + _ImpostorLayout.TILE_SHAPE] & 65535;
      area += (shape & 255) * (shape >> 8);
    }
    this.words[_ImpostorLayout.SHEET_AREA] = roundi(float(area) / float(count));
    this.is_done = true;
  }
}

export namespace _Sheet {
  // Moments a second.
  export const LEAST_RATE: float = 4.0;
  export const MOST_RATE: float = 30.0;
  /** In texels: how far the skin may go from one moment to the next, and what counts as not moving at all. */
  export const STRIDE: float = 1.5;
  export const STILL: float = 0.1;
  /** These bound a sheet's time, and its memory to 16 MiB. */
  export const MOST_INTERVALS: int = 1024;
  export const MOST_WORDS: int = 4194304;
  /** The share of that which a second try aims for, since later moments may be larger. */
  export const ROOM: float = 0.85;
}
