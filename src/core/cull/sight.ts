import { _FrameLayout } from '../../data/frame_layout';

/**
 * Whether the cameras and lights of a frame buffer need what stands in a box. Call `set_space`, then `place`, and then
 * ask. shaders/parts/visibility.inc follows the same rules.
 */
export class _Sight extends RefCounted {
  /** The most that the crowd's node stretches anything. */
  stretch: float = 1.0;
  // The box around the origins, in the world.
  _x: float = 0.0;
  _y: float = 0.0;
  _z: float = 0.0;
  _half_x: float = 0.0;
  _half_y: float = 0.0;
  _half_z: float = 0.0;
  // How far the skin can be from that box.
  _radius: float = 0.0;
  // The node's transform: `_xy` is the y of its x axis.
  _xx: float = 1.0;
  _xy: float = 0.0;
  _xz: float = 0.0;
  _yx: float = 0.0;
  _yy: float = 1.0;
  _yz: float = 0.0;
  _zx: float = 0.0;
  _zy: float = 0.0;
  _zz: float = 1.0;
  _origin_x: float = 0.0;
  _origin_y: float = 0.0;
  _origin_z: float = 0.0;

  set_space(transform: Transform3D): void {
    this._xx = transform.basis.x.x;
    this._xy = transform.basis.x.y;
    this._xz = transform.basis.x.z;
    this._yx = transform.basis.y.x;
    this._yy = transform.basis.y.y;
    this._yz = transform.basis.y.z;
    this._zx = transform.basis.z.x;
    this._zy = transform.basis.z.y;
    this._zz = transform.basis.z.z;
    this._origin_x = transform.origin.x;
    this._origin_y = transform.origin.y;
    this._origin_z = transform.origin.z;
    // Gershgorin's bound on the basis times its transpose, which is exact unless there is shear.
    const xy: float = absf(this._xx * this._yx + this._xy * this._yy + this._xz * this._yz);
    const xz: float = absf(this._xx * this._zx + this._xy * this._zy + this._xz * this._zz);
    const yz: float = absf(this._yx * this._zx + this._yy * this._zy + this._yz * this._zz);
    const x: float = this._xx * this._xx + this._xy * this._xy + this._xz * this._xz + xy + xz;
    const y: float = this._yx * this._yx + this._yy * this._yy + this._yz * this._yz + xy + yz;
    const z: float = this._zx * this._zx + this._zy * this._zy + this._zz * this._zz + xz + yz;
    this.stretch = sqrt(maxf(x, maxf(y, z)));
  }

  /** The box is in the node's space. `radius` is in the world's metres. */
  place(low_x: float, low_y: float, low_z: float, high_x: float, high_y: float, high_z: float, radius: float): void {
    const half_x: float = (high_x - low_x) * 0.5;
    const half_y: float = (high_y - low_y) * 0.5;
    const half_z: float = (high_z - low_z) * 0.5;
    const x: float = low_x + half_x;
    const y: float = low_y + half_y;
    const z: float = low_z + half_z;
    this._x = this._xx * x + this._yx * y + this._zx * z + this._origin_x;
    this._y = this._xy * x + this._yy * y + this._zy * z + this._origin_y;
    this._z = this._xz * x + this._yz * y + this._zz * z + this._origin_z;
    this._half_x = absf(this._xx) * half_x + absf(this._yx) * half_y + absf(this._zx) * half_z;
    this._half_y = absf(this._xy) * half_x + absf(this._yy) * half_y + absf(this._zy) * half_z;
    this._half_z = absf(this._xz) * half_x + absf(this._yz) * half_y + absf(this._zz) * half_z;
    this._radius = radius;
  }

  /** The longest side of the box, in the world. */
  find_width(): float {
    return 2.0 * maxf(this._half_x, maxf(this._half_y, this._half_z));
  }

  /** From the point that starts at `at` to the nearest origin. */
  find_distance(frame: PackedFloat32Array, at: int): float {
    const x: float = maxf(0.0, absf(frame[at] - this._x) - this._half_x);
    const y: float = maxf(0.0, absf(frame[at + 1] - this._y) - this._half_y);
    const z: float = maxf(0.0, absf(frame[at + 2] - this._z) - this._half_z);
    return sqrt(x * x + y * y + z * z);
  }

  /** Whether any skin may be drawn, or cast a shadow that is. With a negative `shadow_distance`, none casts. */
  is_needed(frame: PackedFloat32Array, draw_distance: float, shadow_distance: float): boolean {
    let nearest: float = INF;
    for (const view of range(_FrameLayout.FRAME_VIEWS, this.find_views_end(frame), _FrameLayout.VIEW_WORDS)) {
      const distance: float = maxf(0.0, this.find_distance(frame, view + _FrameLayout.VIEW_POSITION) - this._radius);
      if (distance <= draw_distance && this.is_in_view(frame, view)) return true;
      nearest = minf(nearest, distance);
    }
    if (nearest > shadow_distance) return false;
    return int(frame[_FrameLayout.FRAME_CASTERS]) === _FrameLayout.CASTERS_ALL || this.is_lit(frame);
  }

  find_views_end(frame: PackedFloat32Array): int {
    return _FrameLayout.FRAME_VIEWS + int(frame[_FrameLayout.FRAME_VIEW_COUNT]) * _FrameLayout.VIEW_WORDS;
  }

  find_suns_end(frame: PackedFloat32Array): int {
    return this.find_views_end(frame) + int(frame[_FrameLayout.FRAME_SUN_COUNT]) * _FrameLayout.LIGHT_WORDS;
  }

  /** `view` is where that view starts. */
  is_in_view(frame: PackedFloat32Array, view: int): boolean {
    const planes: int = view + _FrameLayout.VIEW_PLANES;
    for (const at of range(planes, planes + _Sight.PLANES_WORDS, 4)) {
      const x: float = frame[at];
      const y: float = frame[at + 1];
      const z: float = frame[at + 2];
      const extent: float = absf(x) * this._half_x + absf(y) * this._half_y + absf(z) * this._half_z + this._radius;
      if (x * this._x + y * this._y + z * this._z - frame[at + 3] > extent) return false;
    }
    return true;
  }

  /** Whether it may cast a shadow into any view, by one of the frame's lights. */
  is_lit(frame: PackedFloat32Array): boolean {
    const suns: int = this.find_views_end(frame);
    for (const sun of range(suns, this.find_suns_end(frame), _FrameLayout.LIGHT_WORDS)) {
      for (const view of range(_FrameLayout.FRAME_VIEWS, suns, _FrameLayout.VIEW_WORDS)) {
        if (this._shades_view(frame, view, sun)) return true;
      }
    }
    return this.is_near_lamp(frame);
  }

  is_near_lamp(frame: PackedFloat32Array): boolean {
    const lamps: int = this.find_suns_end(frame);
    const end: int = lamps + int(frame[_FrameLayout.FRAME_LAMP_COUNT]) * _FrameLayout.LIGHT_WORDS;
    for (const lamp of range(lamps, end, _FrameLayout.LIGHT_WORDS)) {
      if (this.find_distance(frame, lamp) < frame[lamp + 3] + this._radius) return true;
    }
    return false;
  }

  /** Slides the box along a sun's rays, and asks whether it ever meets the part of the view that has shadows. */
  _shades_view(frame: PackedFloat32Array, view: int, sun: int): boolean {
    const ray_x: float = frame[sun];
    const ray_y: float = frame[sun + 1];
    const ray_z: float = frame[sun + 2];
    const planes: int = view + _FrameLayout.VIEW_PLANES;
    let enters: float = 0.0;
    let leaves: float = INF;
    for (const at of range(planes, planes + _Sight.PLANES_WORDS, 4)) {
      const x: float = frame[at];
      const y: float = frame[at + 1];
      const z: float = frame[at + 2];
      const extent: float = absf(x) * this._half_x + absf(y) * this._half_y + absf(z) * this._half_z + this._radius;
      const height: float = x * this._x + y * this._y + z * this._z - frame[at + 3];
      const drift: float = x * ray_x + y * ray_y + z * ray_z;
      if (drift < -_Sight.PARALLEL) enters = maxf(enters, (extent - height) / drift);
      else leaves = minf(leaves, (extent - height) / maxf(drift, _Sight.PARALLEL));
      if (at === planes) {
        // Shadows end at the near plane turned round, and moved out by the sun's distance.
        const room: float = extent + height + frame[sun + 3];
        if (drift > _Sight.PARALLEL) enters = maxf(enters, -room / drift);
        else leaves = minf(leaves, room / maxf(-drift, _Sight.PARALLEL));
      }
      if (enters > leaves) return false;
    }
    return true;
  }
}

export namespace _Sight {
  /** How far a whole crowd's skin is taken to reach, against the farthest of any clip: dual quaternions bulge, and blends swing wider. */
  export const CLIP_REACH: float = 1.1;
  export const BLEND_REACH: float = 2.0;
  /** A view's six planes. */
  export const PLANES_WORDS: int = 24;
  /** A ray that drifts less than this towards a plane runs along it. */
  export const PARALLEL: float = 0.000001;
}
