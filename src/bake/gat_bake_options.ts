import { GatRig } from '../data/gat_rig';
import { GatClipOptions } from './gat_clip_options';

/** Settings for [method GatBaker.bake]. The defaults suit most characters. */
export class GatBakeOptions extends Resource {
  /**
   * How far the baked skin may stray from the source's, in metres on a character 1.8 m in size. It scales with
   * the model. A larger value gives smaller clips. Must be above 0.
   */
  @export_range(0.0001, 0.02, 0.0001, 'or_greater', 'suffix:m') tolerance: float = 0.001;
  /**
   * Loops a clip that ends as it begins, unless its name says that it is an action, such as "attack" or "jump".
   * A clip that loops in the source always does.
   */
  @exports detect_loops: boolean = true;
  /** The most levels of detail to build, the full mesh included. 1 builds no coarser ones. */
  @export_range(1, 8) max_lod_count: int = 8;
  /**
   * Models on the same skeleton to use as levels of detail, finest first. Each stands for the whole character, and
   * generated levels continue below the last. With none, the model's own stand-ins are used: meshes named like
   * [code]Body_LOD1[/code], or with a [member GeometryInstance3D.visibility_range_begin].
   */
  @export_file() lod_sources: PackedStringArray = PackedStringArray();
  /**
   * More files to take clips from: models, [Animation] or [AnimationLibrary] resources. Their tracks go to the joints of
   * the same names. A clip whose name is taken is called [code]file/name[/code].
   */
  @export_file() clip_sources: PackedStringArray = PackedStringArray();
  /** Clips to rename, trim, cut or leave out. They come first, in this order, and then the others as they are. */
  @exports clips: GatClipOptions[] = [];
  /** The names of meshes to leave out, as [method GatCharacter.get_mesh_names] gives them, or of stand-ins. */
  @exports excluded_meshes: PackedStringArray = PackedStringArray();
  /** A rig to share. The scene's meshes are bound to it by joint name, and the scene's own clips are not baked. */
  @exports rig: GatRig | null = null;

  /** Why these options cannot be used, or an empty string. */
  _find_problem(): string {
    if (!(this.tolerance > 0.0 && is_finite(this.tolerance))) {
      return `the tolerance is ${this.tolerance}. Give a distance above 0, such as 0.001.`;
    }
    if (this.max_lod_count < 1 || this.max_lod_count > 8) return `max_lod_count is ${this.max_lod_count}. Give 1 to 8.`;
    return '';
  }
}
