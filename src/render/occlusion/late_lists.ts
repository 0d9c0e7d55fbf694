import { _OcclusionLayout } from '../../data/occlusion_layout';
import { _Body } from '../body';
import { _CrowdMeshes } from '../crowd_meshes';
import { _Outfit } from '../outfit';
import { _WornSurface } from '../worn_surface';
import { _LatePass } from './late_pass';

/** Which of a crowd's lists may get instances late, going by the materials that they wear. It never changes once made. */
export class _LateLists extends RefCounted {
  /** False if some of the character itself shows through walls. */
  can_hide: boolean = true;
  /** The bits of the attachments that do. */
  exempt_attachments: int = 0;
  colors: PackedInt32Array = PackedInt32Array();
  shadows: PackedInt32Array = PackedInt32Array();
  /** For every list: a bit for each surface that is blended. */
  blended: PackedInt32Array = PackedInt32Array();

  constructor(meshes: _CrowdMeshes, outfit: _Outfit) {
    super();
    this.blended.resize(outfit.list_shadows.size());
    const surfaces: _WornSurface[] = meshes.list_surfaces();
    for (const at of range(surfaces.size())) this._note(surfaces[at], meshes.classify_surface(at));
    for (const list of range(outfit.list_shadows.size())) {
      if (outfit.list_shadows[list]) this.shadows.append(list);
      else if ((outfit.list_bodies[list].bit & this.exempt_attachments) === 0) this.colors.append(list);
    }
  }

  _note(surface: _WornSurface, flags: int): void {
    const body: _Body = surface.body;
    // The engine moves all of a node with a transparency to the transparent pass, whatever its materials.
    const is_exempt: boolean = body.settings.ignores_occlusion || body.settings.transparency > 0.0;
    if (is_exempt || (flags & _LatePass.IGNORES_DEPTH) !== 0) {
      this.can_hide = this.can_hide && body.attachment >= 0;
      this.exempt_attachments = this.exempt_attachments | body.bit;
    }
    if ((flags & _LatePass.IS_BLENDED) === 0) return;
    // Each mesh has two lists, and a body's colour lists come first.
    const list: int = (body.first_list >> 1) + surface.mesh_number;
    this.blended[list] = this.blended[list] | (1 << mini(surface.index, _OcclusionLayout.LAST_BLEND_BIT));
  }
}
