import { _Words } from '../data/words';
import { _Records } from './records';

/** A box around the whole crowd, never too small. After a bulk move it is vast until a scan, spread over frames, ends. */
export class _CrowdBounds extends RefCounted {
  /** No instance seen so far stretches anything more than this. */
  scale: float = 0.0;
  _is_known: boolean = true;
  _origins: AABB = AABB();
  _scanned: int = 0;
  _has_just_moved: boolean = false;

  include(transform: Transform3D): void {
    const basis: Basis = transform.basis;
    this._origins = this.scale === 0.0 ? AABB(transform.origin, Vector3.ZERO) : this._origins.expand(transform.origin);
    // No direction is stretched more than this, even by shear.
    const stretch: float = sqrt(basis.x.length_squared() + basis.y.length_squared() + basis.z.length_squared());
    this.scale = maxf(this.scale, maxf(stretch, 1e-9));
  }

  forget(): void {
    this._has_just_moved = true;
    this._is_known = false;
    this.scale = 0.0;
    this._scanned = 0;
  }

  /** Call once a frame. It waits a frame, so a crowd that moves in bulk every frame is never scanned. */
  scan(transforms: _Records): void {
    const has_settled: boolean = !this._has_just_moved;
    this._has_just_moved = false;
    if (has_settled) this._scan_to(transforms, mini(transforms.count, this._scanned + _CrowdBounds.SCAN_STEP));
  }

  finish_scan(transforms: _Records): void {
    this._scan_to(transforms, transforms.count);
  }

  _scan_to(transforms: _Records, end: int): void {
    if (this._is_known) return;
    for (const id of range(this._scanned, end)) this.include(_Words.transform_at(transforms.words, id));
    this._scanned = end;
    this._is_known = end === transforms.count;
  }

  /** `reach` is how far one unscaled instance reaches from its origin. */
  get_box(reach: float): AABB {
    return this._is_known ? this._origins.grow(reach * this.scale) : AABB().grow(_CrowdBounds.VAST);
  }
}

export namespace _CrowdBounds {
  export const SCAN_STEP: int = 512;
  export const VAST: float = 1000000.0;
}
