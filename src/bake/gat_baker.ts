import { _Format } from '../data/format';
import { GatCharacter } from '../data/gat_character';
import { _KernelLibrary } from '../native/kernel_library';
import { _BakeReport } from './bake_report';
import { _CharacterBuilder } from './character_builder';
import { GatBakeOptions } from './gat_bake_options';

/**
 * Turns an animated scene into a [GatCharacter].
 *
 * It works in the editor, in a running game and headless. On a [Thread] it needs the main loop to keep running,
 * which is where meshes are read: wait for [method Thread.is_alive] to turn false before joining.
 * [codeblock]
 * var baker := GatBaker.new()
 * var character := baker.bake(load("res://knight.glb"))
 * if character == null:
 *     push_error(baker.get_error_message())
 * [/codeblock]
 */
export class GatBaker extends RefCounted {
  /** Emitted on the thread that bakes, with the share that is done, from 0 to 1, and what comes next. */
  progressed = gd.signal<[share: float, stage: string]>();

  _report: _BakeReport = new _BakeReport();

  /**
   * Bakes the visible meshes of [param scene] and every clip of its animation players. The scene is not changed.
   * Returns null on failure, and then [method get_error_message] says why.
   */
  bake(scene: PackedScene | null, options: GatBakeOptions | null = null): GatCharacter | null {
    const settings: GatBakeOptions = options === null ? new GatBakeOptions() : options;
    const root: Node | null = this._begin(scene, settings);
    if (root === null) return null;
    const character: GatCharacter | null = new _CharacterBuilder(settings, this._report).build(root);
    root.free();
    return character;
  }

  /** Has the bake that is running return null after its present stage. Call it from any thread. */
  cancel(): void {
    this._report.is_cancelled = true;
  }

  /** Why the last bake failed, and what to do about it. Empty after a bake that worked. */
  get_error_message(): string {
    return this._report.error_message;
  }

  /** What the last bake left out or could only approximate. */
  get_warnings(): PackedStringArray {
    return this._report.warnings.duplicate();
  }

  /** Starts a new report, and returns an instance of the scene for the caller to free, or null on failure. */
  _begin(scene: PackedScene | null, options: GatBakeOptions): Node | null {
    this._report = new _BakeReport();
    this._report.on_progress = this._emit_progress;
    if (scene !== null && scene.resource_path !== '') this._report.source_name = _Format.name_of(scene);
    const problem: string = this._find_problem(scene, options);
    const root: Node | null = problem === '' ? (scene as PackedScene).instantiate() : null;
    if (root === null)
      this._report.fail(problem === '' ? 'Godot cannot instantiate it. Open it in the editor to see why.' : problem);
    return root;
  }

  _emit_progress(share: float, stage: string): void {
    this.progressed.emit(share, stage);
  }

  _find_problem(scene: PackedScene | null, options: GatBakeOptions): string {
    if (scene === null) return 'it is null. Pass a PackedScene, such as load("res://knight.glb").';
    if (!scene.can_instantiate()) return 'it is empty. Pass a scene that has a model in it.';
    const problem: string = options._find_problem();
    return problem === '' ? _KernelLibrary.ensure_loaded() : problem;
  }
}
