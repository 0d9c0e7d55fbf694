import { _GpuCrowd } from '../compute/gpu_crowd';
import { _CrowdMeshes } from '../crowd_meshes';
import { _Outfit } from '../outfit';
import { _Views } from '../views';
import { _DepthTests } from './depth_tests';
import { _GpuOcclusion } from './gpu_occlusion';
import { _LateLists } from './late_lists';

/** Occlusion culling for a crowd that has it turned on. */
export class _Occlusion extends RefCounted {
  /** Whether the coming frame is tested. The materials must then have their late copies. */
  is_active: boolean = false;
  _gpu: _GpuCrowd;
  _passes: _GpuOcclusion;
  _meshes: _CrowdMeshes;
  _outfit: _Outfit;
  _cut_distance: float;
  _lists!: _LateLists;
  // Of the materials that the lists were judged by.
  _flags: PackedInt32Array = PackedInt32Array();
  _version: int = -1;
  _cameras: Camera3D[] = [];
  _places: PackedVector3Array = PackedVector3Array();

  /** `size` is the character's, in metres. */
  constructor(gpu: _GpuCrowd, meshes: _CrowdMeshes, outfit: _Outfit, size: float) {
    super();
    this._gpu = gpu;
    this._passes = new _GpuOcclusion(gpu);
    this._meshes = meshes;
    this._outfit = outfit;
    this._cut_distance = size * _Occlusion.CUT_SIZES;
  }

  /** Call once a frame, when the meshes are dressed. */
  update(node: GeometryInstance3D, views: _Views): void {
    const flags: PackedInt32Array = this._meshes.classify_materials();
    if (flags !== this._flags) this._meshes.link_all();
    if (flags !== this._flags || this._meshes.version !== this._version)
      this._lists = new _LateLists(this._meshes, this._outfit);
    this._flags = flags;
    this._version = this._meshes.version;
    this.is_active = this._lists.can_hide && views.are_known && !views.shows_overdraw && this._allows(node);
  }

  /** Call just before the crowd's own passes are queued, if it is active. */
  request(node: GeometryInstance3D, views: _Views): void {
    const passes: _GpuOcclusion = this._passes;
    const lists: _LateLists = this._lists;
    const margin: float = node.extra_cull_margin;
    // One that draws none of the crowd, such as that of a held weapon, would find everybody in sight.
    const layers: int = this._outfit.find_layers(node);
    const cameras: Camera3D[] = [];
    for (const camera of views.cameras) if ((camera.cull_mask & layers) !== 0) cameras.append(camera);
    const is_cut: boolean = this._follow_cameras(cameras);
    this._gpu.queue(() => passes.begin_frame(lists, margin, is_cut));
    _DepthTests.request(cameras, passes);
  }

  _allows(node: GeometryInstance3D): boolean {
    const fades: boolean = node.visibility_range_fade_mode === GeometryInstance3D.VISIBILITY_RANGE_FADE_SELF;
    return !node.ignore_occlusion_culling && node.transparency === 0.0 && !fades;
  }

  /** Returns whether the picture cuts. Many would then be late, and miss effects such as SSAO, so none is withheld. */
  _follow_cameras(cameras: Camera3D[]): boolean {
    let is_cut: boolean = cameras !== this._cameras;
    this._cameras = cameras;
    this._places.resize(cameras.size());
    for (const index of range(cameras.size())) {
      const place: Vector3 = cameras[index].get_camera_transform().origin;
      is_cut = is_cut || place.distance_to(this._places[index]) > this._cut_distance;
      this._places[index] = place;
    }
    return is_cut;
  }
}

export namespace _Occlusion {
  /** A camera that goes this many times the character's size in one frame has jumped. */
  export const CUT_SIZES: float = 3.0;
}
