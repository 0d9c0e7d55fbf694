import { GatBaker } from '../../src/bake/gat_baker';
import { GatCharacter } from '../../src/data/gat_character';
import { GatRig } from '../../src/data/gat_rig';
import { _Cast } from './cast';
import { _Meter } from './meter';
import { _ActiveSection } from './sections/active_section';
import { _BakeSection } from './sections/bake_section';
import { _FarSection } from './sections/far_section';
import { _FieldSection } from './sections/field_section';
import { _MillionSection } from './sections/million_section';
import { _MovementSection } from './sections/movement_section';
import { _MovesSection } from './sections/moves_section';
import { _OcclusionSection } from './sections/occlusion_section';
import { _ParsingSection } from './sections/parsing_section';
import { _PoseSection } from './sections/pose_section';
import { _QualitySection } from './sections/quality_section';
import { _ScaleSection } from './sections/scale_section';
import { _SequenceSection } from './sections/sequence_section';
import { _UntouchedSection } from './sections/untouched_section';
import { _VariationSection } from './sections/variation_section';

/**
 * Runs sections in turn. Arguments: the model, the field's count, a folder for pictures and result.json, the meter's
 * divisor, the sections.
 */
export class _Bench extends SceneTree {
  _meter!: _Meter;
  _scene!: PackedScene;
  _character!: GatCharacter;

  async _initialize(): Promise<void> {
    const args: PackedStringArray = OS.get_cmdline_user_args();
    const problem: string = this._bake(args[0], args[4] !== 'compatibility' && args[4] !== 'activeOpenGl');
    if (problem !== '') {
      printerr(problem);
      this.quit(1);
      return;
    }
    this._meter = new _Meter(this, args[2]);
    this._meter.divisor = int(args[3]);
    const report: Dictionary = this._describe_engine();
    for (const section of args.slice(4)) {
      print(`Measuring: ${section}.`);
      await this._meter.skip_frames(1);
      report.set(section, await this._run_section(section, int(args[1])));
    }
    (FileAccess.open(args[2].path_join('result.json'), FileAccess.WRITE) as FileAccess).store_string(
      JSON.stringify(report),
    );
    this.quit();
  }

  /** Returns what stands in the way, if anything. */
  _bake(model: string, needs_compute: boolean): string {
    if (needs_compute && RenderingServer.get_rendering_device() === null)
      return 'Cannot measure without Vulkan, Direct3D 12 or Metal. Update the graphics driver.';
    this._scene = load(model) as PackedScene;
    const baker: GatBaker = new GatBaker();
    const character: GatCharacter | null = baker.bake(this._scene);
    if (character === null) return baker.get_error_message();
    this._character = character;
    return (character.rig as GatRig)._clips.is_empty()
      ? 'Cannot measure a model with no clips. Give an animated one.'
      : '';
  }

  async _run_section(section: string, count: int): Promise<unknown> {
    if (section === 'parsing') return _ParsingSection.run(this._meter);
    if (section === 'sequence') return await _SequenceSection.run(this._meter);
    const cast: _Cast = new _Cast(this._scene, this._character, section === 'pose' ? 4 : section === 'million' ? 6 : 3);
    // Each section is kept in a variable, or it would be freed at its first await.
    if (section === 'field' || section === 'compatibility') {
      const field: _FieldSection = new _FieldSection(this._meter);
      if (section === 'compatibility') return await field.run_on_opengl(cast, count);
      return await field.run(cast, count);
    }
    if (section === 'quality') {
      const quality: _QualitySection = new _QualitySection(this._meter, cast);
      return await quality.run();
    }
    if (section === 'far') {
      const far: _FarSection = new _FarSection(this._meter, cast);
      return await far.run();
    }
    if (section === 'million') {
      const million: _MillionSection = new _MillionSection(this._meter, cast);
      return await million.run();
    }
    if (section === 'occlusion' || section === 'mobile') {
      const occlusion: _OcclusionSection = new _OcclusionSection(this._meter, cast);
      return await occlusion.run(count);
    }
    if (section === 'variation') {
      const variation: _VariationSection = new _VariationSection(this._meter, cast);
      return await variation.run(count);
    }
    if (section === 'pose') {
      const pose: _PoseSection = new _PoseSection(this._meter, cast);
      return await pose.run();
    }
    if (section === 'moves') {
      const moves: _MovesSection = new _MovesSection(this._meter);
      return await moves.run(cast);
    }
    if (section === 'active' || section === 'activeOpenGl') {
      const active: _ActiveSection = new _ActiveSection(this._meter, cast);
      if (section === 'activeOpenGl') return await active.run_on_opengl();
      return await active.run();
    }
    if (section === 'movement') {
      const movement: _MovementSection = new _MovementSection(this._meter, cast);
      return await movement.run();
    }
    if (section === 'scale') {
      const demo = load('res://demo/character.glb') as PackedScene;
      const soldiers: _Cast = new _Cast(demo, new GatBaker().bake(demo) as GatCharacter, 6);
      const scale: _ScaleSection = new _ScaleSection(this._meter, soldiers);
      return await scale.run();
    }
    if (section === 'untouched') return await _UntouchedSection.run(this._meter, cast);
    return _BakeSection.run(this._meter, cast);
  }

  _describe_engine(): Dictionary {
    const report: Dictionary = {};
    report.set('engine', Engine.get_version_info().get('string'));
    report.set('processor', `${OS.get_processor_count()} threads of ${OS.get_processor_name()}`);
    report.set('device', RenderingServer.get_video_adapter_name());
    // OpenGL does not tell the type.
    const is_cpu: boolean = RenderingServer.get_video_adapter_type() === RenderingDevice.DEVICE_TYPE_CPU;
    report.set('isSoftware', is_cpu || RenderingServer.get_video_adapter_name().begins_with('llvmpipe'));
    report.set('isCpuExact', this._meter.is_cpu_exact);
    return report;
  }
}
