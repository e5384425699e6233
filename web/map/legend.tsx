import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { t } from "../words/words.ts";
import { DEFAULT_BACKGROUND } from "./background.ts";
import { COLOURINGS, colourBy, hidden, planMap, scene, tiles, tilesFailed } from "./scene.ts";
import type { Colouring, Key, Toggle } from "./symbols.ts";

function Keys({ keys }: { keys: Key[] }): VNode {
  return (
    <div class="keys">
      {keys.map(({ mark, colour, size, label }) => {
        const side = Math.max(9, 2 * size + 1);
        return (
          <span class="key">
            {mark === "dot" || mark === "square" ? (
              <svg width={side} height={side} aria-hidden="true">
                <rect
                  x={side / 2 - size}
                  y={side / 2 - size}
                  width={2 * size}
                  height={2 * size}
                  rx={mark === "dot" ? size : 0}
                  fill={colour}
                />
              </svg>
            ) : (
              <svg width={20} height={10} aria-hidden="true">
                <line
                  x1={0}
                  y1={5}
                  x2={20}
                  y2={5}
                  stroke={colour}
                  stroke-width={size}
                  stroke-dasharray={mark === "dashes" ? "5 2.5" : undefined}
                />
              </svg>
            )}
            {label}
          </span>
        );
      })}
    </div>
  );
}

function Background(): VNode {
  const address = useSignal(DEFAULT_BACKGROUND);
  const turn = (isOn: boolean): void => {
    tilesFailed.value = false;
    tiles.value = isOn ? address.value : null;
  };
  return (
    <div class="entry">
      <label title={t("page.theTileServerLearnsWhich")}>
        <input
          type="checkbox"
          checked={tiles.value !== null}
          onChange={({ currentTarget }) => turn(currentTarget.checked)}
        />
        {t("page.onlineBackgroundMap")}
      </label>
      {tiles.value !== null && (
        <input
          type="url"
          defaultValue={address.peek()}
          aria-label={t("page.addressOfTheMapTiles")}
          onChange={({ currentTarget }) => {
            address.value = currentTarget.value;
            turn(true);
          }}
        />
      )}
    </div>
  );
}

/** Its entries also switch their layers. */
export function Legend(): VNode | null {
  const isOpenAtFirst = useRef(innerWidth > 1100).current;
  if (!scene.value) return null;
  const { view, symbology, colouring, offered } = scene.value;
  const toggle = (layer: Toggle): void => {
    hidden.value = hidden.value.includes(layer)
      ? hidden.value.filter((each) => each !== layer)
      : [...hidden.value, layer];
  };
  return (
    <details class="legend" open={isOpenAtFirst}>
      <summary>{t("page.legendAndLayers")}</summary>
      <label class="colouring">
        {t("page.colourBy")}
        <select
          name="colouring"
          value={colouring}
          onChange={({ currentTarget }) => colourBy(currentTarget.value as Colouring)}
        >
          {offered.map((each) => (
            <option value={each}>{t(COLOURINGS[each])}</option>
          ))}
        </select>
      </label>
      <Keys keys={symbology.colourKeys} />
      {symbology.entries
        .filter(({ layer, keys }) => layer !== "producers" || keys.length > 0)
        .map(({ layer, title, keys }) => (
          <div key={layer} class={keys.every(({ label }) => label === "") ? "entry short" : "entry"}>
            <label>
              <input type="checkbox" checked={!hidden.value.includes(layer)} onChange={() => toggle(layer)} />
              {title}
            </label>
            <Keys keys={keys} />
          </div>
        ))}
      {planMap.value && !view.plane && <Background />}
    </details>
  );
}
