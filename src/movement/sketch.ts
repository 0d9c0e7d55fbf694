import { _Navigator } from '../core/navigator';

/** What the navigator has for debug drawing. Posted commands fill it in, so read it only while no step is under way. */
export class _Sketch extends RefCounted {
  /** Both ends of each line, in global space. */
  routes: PackedFloat32Array = PackedFloat32Array();
  walls: PackedFloat32Array = PackedFloat32Array();
  has_new_walls: boolean = false;
  _navigator: _Navigator;
  _ground_version: int = -1;

  constructor(navigator: _Navigator) {
    super();
    this._navigator = navigator;
  }

  trace_routes(party: int, ids: PackedInt32Array): void {
    this.routes.append_array(this._navigator.trace_routes(party, ids, _Sketch.MOST_POINTS));
  }

  trace_walls(): void {
    if (this._navigator.get_ground_version() === this._ground_version) return;
    this._ground_version = this._navigator.get_ground_version();
    this.walls = this._navigator.list_walls();
    this.has_new_walls = true;
  }
}

export namespace _Sketch {
  /** Of one route. */
  export const MOST_POINTS: int = 128;
}
