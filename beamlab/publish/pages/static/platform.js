// Talks to a learning platform through SCORM 1.2.

/** @import { Report, ScormApi } from "./types.d.ts" */

/**
 * The platform's object, which is in a window round this one.
 * @param {Window | null} start
 * @returns {ScormApi | undefined}
 */
function apiAround(start) {
  for (let each = start; each; each = each.parent === each ? null : each.parent) {
    try {
      const api = Reflect.get(each, "API");
      if (api?.LMSInitialize) return api;
    } catch {
      // A window of another site cannot be looked in, but the one round it may be ours.
    }
  }
  return undefined;
}

/** @param {number} milliseconds */
function asTimespan(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(part).padStart(2, "0")).join(":");
}

/** Begins the visit, or gives null if no platform answers. */
export function openPlatform() {
  const api = apiAround(window) ?? apiAround(window.top?.opener ?? null);
  if (!api || String(api.LMSInitialize("")) !== "true") return null;
  /** @param {string} name */
  const get = (name) => String(api.LMSGetValue(name) ?? "");
  if (["", "not attempted"].includes(get("cmi.core.lesson_status"))) {
    api.LMSSetValue("cmi.core.lesson_status", "incomplete");
  }
  // Set now, since a browser may give no time for it when the page is left.
  api.LMSSetValue("cmi.core.exit", "suspend");
  const commit = () => {
    api.LMSSetValue("cmi.core.session_time", asTimespan(performance.now()));
    return String(api.LMSCommit("")) === "true";
  };
  commit();
  const finish = () => {
    commit();
    api.LMSFinish("");
  };
  addEventListener("pagehide", finish, { once: true });
  const mastery = Number.parseFloat(get("cmi.student_data.mastery_score"));

  return {
    student: `${get("cmi.core.student_id")} ${location.pathname}`,
    held: { suspended: get("cmi.suspend_data"), mastery: mastery >= 0 ? String(mastery) : "" },
    /**
     * Whether the platform took the report.
     * @param {Report} report
     */
    tell({ score, status, suspended }) {
      if (score !== null) {
        api.LMSSetValue("cmi.core.score.min", "0");
        api.LMSSetValue("cmi.core.score.max", "100");
        api.LMSSetValue("cmi.core.score.raw", String(score));
      }
      api.LMSSetValue("cmi.core.lesson_status", status);
      if (suspended) api.LMSSetValue("cmi.suspend_data", suspended);
      return commit();
    },
  };
}
