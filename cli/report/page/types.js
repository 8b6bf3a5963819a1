// @ts-check
// The data in the page, as cli/report/view.h explains it. Only the type checker reads this file.

/** @typedef {[number, number]} Point */
/** @typedef {{deadline: number, unit: number}} Clock */
/** @typedef {{name: string, points: Point[], isSparse: boolean}} Series */
/**
 * @typedef {{xLabel: string, yLabel: string, isChance: boolean, isStaircase: boolean,
 *   series: Series[], caption: string, clock: Clock | null}} Curve
 */
/**
 * @typedef {{name: string, start: number, end: number, tone: "plain" | "late" | "idle",
 *   detail: string}} Block
 */
/** @typedef {{label: string, blocks: Block[], mark: number | null}} Lane */
/**
 * @typedef {{title: string, xLabel: string, caption: string, followsSlider: boolean,
 *   isCascade: boolean, limit: number | null, lanes: Lane[], clock: Clock | null}} Lanes
 */
/** @typedef {{from: number, text: string, places: number[], stops: Point[]}} Route */
/**
 * @typedef {{title: string, caption: string, names: string[], points: Point[], links: number[],
 *   ends: number[], fixedPath: number[], likeliestRoute: number[], diversions: number[]}} PlaceMap
 */
/** @typedef {{names: string[], arcs: [number, number, number][]}} Arcs */
/**
 * @typedef {{title: string, caption: string,
 *   methods: {name: string, points: [number, number, number, number][]}[]}} Calibration
 */
/**
 * @typedef {{id: string, title: string, headings: string[], caption: string,
 *   rows: string[][]}} Table
 */
/**
 * @typedef {{summary: [string, string][], notes: string[], curve: Curve | null, routes: Route[],
 *   map: PlaceMap | null, lanes: Lanes | null, arcs: Arcs | null, tables: Table[],
 *   calibrations: Calibration[]}} View
 */

/** @typedef {(value: number) => number} Scale */
/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {(position: number) => void} SliderListener Shows where the slider is. */
