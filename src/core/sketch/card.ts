import { _ImpostorLayout } from '../../data/impostor_layout';
import { _Hits } from './hits';

/** The rectangle that holds a tile's hits, and the plane that fits their depths by least squares. */
export class _Card extends RefCounted {
  /** In the hits' window. An empty one has no width. */
  left: int = 0;
  bottom: int = 0;
  width: int = 0;
  height: int = 0;
  /** In the layout's steps. The depth is that of the middle. */
  slope_x: int = 0;
  slope_y: int = 0;
  depth: int = 0;
  // Sums over the hits, and then their means and covariances.
  _count: float = 0.0;
  _x: float = 0.0;
  _y: float = 0.0;
  _z: float = 0.0;
  _xx: float = 0.0;
  _xy: float = 0.0;
  _yy: float = 0.0;
  _xz: float = 0.0;
  _yz: float = 0.0;
  _zz: float = 0.0;

  fit(hits: _Hits): void {
    this._reset();
    let right: int = 0;
    let top: int = 0;
    this.left = hits.width;
    this.bottom = hits.height;
    for (const row of range(hits.height)) {
      for (const column of range(hits.width)) {
        const texel: int = row * hits.width + column;
        if (hits.counts[texel] === 0) continue;
        this.left = mini(this.left, column);
        this.bottom = mini(this.bottom, row);
        right = maxi(right, column + 1);
        top = row + 1;
        for (const layer of range(hits.counts[texel]))
          this._add(float(column) + 0.5, float(row) + 0.5, hits.depths[texel * hits.layers + layer]);
      }
    }
    this.width = maxi(0, right - this.left);
    this.height = maxi(0, top - this.bottom);
    if (this.width === 0) return;
    this._centre();
    this._solve();
  }

  /** The plane's depth in texels, at a texel of the window. */
  find_depth(column: int, row: int): float {
    const across: int = this.slope_x * (2 * (column - this.left) + 1 - this.width);
    const above: int = this.slope_y * (2 * (row - this.bottom) + 1 - this.height);
    return (
      float(this.depth) / _ImpostorLayout.DEPTH_STEPS + float(across + above) * (0.5 / _ImpostorLayout.SLOPE_STEPS)
    );
  }

  _reset(): void {
    this._count = 0.0;
    this._x = 0.0;
    this._y = 0.0;
    this._z = 0.0;
    this._xx = 0.0;
    this._xy = 0.0;
    this._yy = 0.0;
    this._xz = 0.0;
    this._yz = 0.0;
    this._zz = 0.0;
  }

  _add(x: float, y: float, z: float): void {
    this._count += 1.0;
    this._x += x;
    this._y += y;
    this._z += z;
    this._xx += x * x;
    this._xy += x * y;
    this._yy += y * y;
    this._xz += x * z;
    this._yz += y * z;
    this._zz += z * z;
  }

  _centre(): void {
    this._x /= this._count;
    this._y /= this._count;
    this._z /= this._count;
    this._xx = this._xx / this._count - this._x * this._x;
    this._xy = this._xy / this._count - this._x * this._y;
    this._yy = this._yy / this._count - this._y * this._y;
    this._xz = this._xz / this._count - this._x * this._z;
    this._yz = this._yz / this._count - this._y * this._z;
    this._zz = this._zz / this._count - this._z * this._z;
  }

  _solve(): void {
    const wide: float = this._xx + _Card.STIFFNESS;
    const high: float = this._yy + _Card.STIFFNESS;
    const steps: float = _ImpostorLayout.SLOPE_STEPS / (wide * high - this._xy * this._xy);
    this.slope_x = roundi(clampf((this._xz * high - this._yz * this._xy) * steps, -127.0, 127.0));
    this.slope_y = roundi(clampf((this._yz * wide - this._xz * this._xy) * steps, -127.0, 127.0));
    const x: float = float(this.slope_x) / _ImpostorLayout.SLOPE_STEPS;
    const y: float = float(this.slope_y) / _ImpostorLayout.SLOPE_STEPS;
    const explained: float = x * (2.0 * this._xz - x * this._xx) + y * (2.0 * this._yz - y * this._yy);
    const deviation: float = sqrt(maxf(0.0, this._zz - explained + 2.0 * x * y * this._xy));
    const across: float = float(this.left) + 0.5 * float(this.width) - this._x;
    const above: float = float(this.bottom) + 0.5 * float(this.height) - this._y;
    // One deviation forward is in front of about five hits in six.
    const middle: float = this._z + x * across + y * above + deviation;
    this.depth = ceili(middle * _ImpostorLayout.DEPTH_STEPS);
  }
}

export namespace _Card {
  /** In square texels. It keeps the plane of a thin tile, which its hits do not fix, facing the viewer. */
  export const STIFFNESS: float = 0.25;
}
