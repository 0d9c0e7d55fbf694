import { _Order } from './order';
import { _Tracks } from './tracks';

/** A place beside a march's track. Each lane has one. */
export class _TrackPlace extends RefCounted {
  x: float = 0.0;
  y: float = 0.0;
  z: float = 0.0;
  ahead_x: float = 0.0;
  ahead_z: float = 0.0;
  squeeze: float = 1.0;
  _tracks: _Tracks;
  _records: PackedFloat64Array;

  constructor(tracks: _Tracks, records: PackedFloat64Array) {
    super();
    this._tracks = tracks;
    this._records = records;
  }

  /** Finds the slot that is so far to the right of the formation's middle, and so far behind its front. */
  find_slot(order: int, across: float, depth: float): void {
    const points: PackedFloat64Array = this._tracks.points;
    const last: int = this._tracks.count_points(order) - 1;
    const along: float = (this._records[order + _Order.PROGRESS] - depth) / this._records[order + _Order.TRACK_STEP];
    const index: int = mini(int(clampf(along, 0.0, float(last))), last - 1);
    const share: float = clampf(along - float(index), 0.0, 1.0);
    const at: int = int(this._records[order + _Order.TRACK]) + index * _Tracks.SIZE;
    const next: int = at + _Tracks.SIZE;
    this.ahead_x = lerpf(points[at + _Tracks.AHEAD_X], points[next + _Tracks.AHEAD_X], share);
    this.ahead_z = lerpf(points[at + _Tracks.AHEAD_Z], points[next + _Tracks.AHEAD_Z], share);
    this.squeeze = lerpf(points[at + _Tracks.SQUEEZE], points[next + _Tracks.SQUEEZE], share);
    const right: float = lerpf(points[at + _Tracks.SHIFT], points[next + _Tracks.SHIFT], share) + across * this.squeeze;
    this.x = lerpf(points[at + _Tracks.X], points[next + _Tracks.X], share) - this.ahead_z * right;
    this.y = lerpf(points[at + _Tracks.Y], points[next + _Tracks.Y], share);
    this.z = lerpf(points[at + _Tracks.Z], points[next + _Tracks.Z], share) + this.ahead_x * right;
  }
}
