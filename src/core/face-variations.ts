import { addon } from './addon.js';
import { checkInteger, checkList, rangeError, typeError } from './check.js';
import { FaceCharacters } from './face-characters.js';
import { HANDLE } from './handle.js';
import { from16Dot16, to16Dot16 } from './units.js';
import {
  checkAxesExist,
  checkVariations,
  decodeVariationSpace,
  toDesignCoordinates,
  toVariations,
  type NamedInstance,
  type VariationAxis,
  type Variations,
  type VariationSpace,
} from './variations.js';

/** How a {@link Face} of a variable font, or of an Adobe multiple masters font, is varied. */
export abstract class FaceVariations extends FaceCharacters {
  #space: VariationSpace | undefined;

  get #variationSpace(): VariationSpace {
    const { id } = this[HANDLE];
    return (this.#space ??= decodeVariationSpace(addon.variationSpace(id), () => this.getSfntNames()));
  }

  /** The axes (`FT_Get_MM_Var`). Empty for a font that does not vary. */
  get axes(): readonly VariationAxis[] {
    return this.#variationSpace.axes;
  }

  /** The named instances (`FT_Get_MM_Var`). */
  get namedInstances(): readonly NamedInstance[] {
    return this.#variationSpace.instances;
  }

  /** The named instance that was chosen, or `null` when none was or the coordinates were set afterwards. */
  get namedInstance(): NamedInstance | null {
    return this.namedInstances[this.fields.instance - 1] ?? null;
  }

  /** The current design coordinates, of every axis (`FT_Get_Var_Design_Coordinates`). */
  get variations(): Variations {
    return toVariations(this.axes, addon.designCoordinates(this[HANDLE].id));
  }

  /** The current coordinates from -1 to 1, after `avar`; from 0 to 1 for multiple masters (`FT_Get_Var_Blend_Coordinates`). */
  get normalizedVariations(): Variations {
    return toVariations(this.axes, addon.normalizedCoordinates(this[HANDLE].id));
  }

  /**
   * Sets design coordinates (`FT_Set_Var_Design_Coordinates`). Axes that are left out go to their default, values
   * are clamped to their axis, and a tag that the font lacks throws. The face's metrics and all its sizes follow.
   */
  setVariations(variations: Variations): void {
    const coordinates = toDesignCoordinates(this.#checked(variations), this.axes);
    this.forgetFields();
    addon.setDesignCoordinates(this[HANDLE].id, coordinates);
  }

  /** Sets {@link normalizedVariations} (`FT_Set_Var_Blend_Coordinates`). Axes that are left out go to 0. */
  setNormalizedVariations(variations: Variations): void {
    const values = this.#checked(variations);
    const coordinates = this.axes.map(({ tag }) => to16Dot16(`variations.${tag}`, values.get(tag) ?? 0, -1, 1));
    this.forgetFields();
    if (coordinates.length > 0) addon.setNormalizedCoordinates(this[HANDLE].id, coordinates);
  }

  #checked(variations: unknown): Map<string, number> {
    const values = checkVariations(variations);
    checkAxesExist(values, this.axes, this.fields.label);
    return values;
  }

  /**
   * Moves to a named instance (`FT_Set_Named_Instance`).
   *
   * @param instance Its name, its PostScript name or its place in {@link namedInstances}; `null` for the default.
   */
  setNamedInstance(instance: string | number | null): void {
    const number = instance === null ? 0 : this.#findInstance(instance) + 1;
    this.forgetFields();
    if (this.axes.length > 0) addon.setNamedInstance(this[HANDLE].id, number);
  }

  #findInstance(wanted: unknown): number {
    if (typeof wanted !== 'string' && typeof wanted !== 'number')
      throw typeError('instance', 'a name or an index', wanted);
    const instances = this.namedInstances;
    if (instances.length === 0) throw new RangeError(`${this.fields.label} has no named instances`);
    if (typeof wanted === 'number') return checkInteger('instance', wanted, 0, instances.length - 1);
    const found = instances.find(({ name, postscriptName }) => name === wanted || postscriptName === wanted);
    if (found) return found.index;
    throw rangeError('instance', `one of ${instances.map(({ name }) => JSON.stringify(name)).join(', ')}`, wanted);
  }

  /** The share of each master of an Adobe multiple masters font, or `null` for any other (`FT_Get_MM_WeightVector`). */
  get weightVector(): number[] | null {
    const weights = addon.weightVector(this[HANDLE].id);
    return weights && Array.from(weights, from16Dot16);
  }

  /** Sets {@link weightVector} (`FT_Set_MM_WeightVector`). The shares should add up to 1; none restore the default. */
  setWeightVector(weights: ArrayLike<number>): void {
    const shares = checkList('weights', weights, (name, weight) => to16Dot16(name, weight));
    if (this.weightVector === null) throw new TypeError(`${this.fields.label} is not a multiple masters font`);
    this.forgetFields();
    addon.setWeightVector(this[HANDLE].id, shares);
  }
}
