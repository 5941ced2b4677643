const MAKER = /^(airbus|boeing|embraer|bombardier|ATR|dash|CRJ|ERJ|sukhoi|superjet|SSJ|tupolev|ту-?\d|ил-?\d)/i;
const MODEL =
  /^([AА]?[23][0-8][0-9NQ]|A2[01]N|[BВ]?-?7[0-8][\dA-Z]|B3[789X]M|E-?(1[3479][05]|[279][059]|75[LS])|AT[47]\d?|DH[48][A-D]?|CR[279K]|Q400|MD-?[189]\d|SU95?)$/i;
const VARIANT = /[- ]?(neo|ceo|MAX ?\d*|X?LR|ER|F)$|-([1-9]00|8|9|10|E2)$/i;

/** Whether text reads as an aircraft type, such as A320, B737-800 or 73H, rather than as one aircraft. */
export function looksLikeType(text: string): boolean {
  // "Boeing 1" and "CRJ-2" are how a small example numbers its aircraft.
  if (MAKER.test(text)) return /\d\d|dash/i.test(text) && !/[#_]|[- ]0*[1-7]$/.test(text);
  return MODEL.test(text.replace(VARIANT, "").replace(VARIANT, ""));
}

const SURFACE_VEHICLES = new Set(["BUS", "TRN", "TRS", "RFS", "LMO", "LCH", "HOV"]);
/** The service types of passengers and of cargo by road or rail. */
const SURFACE_SERVICES = new Set(["U", "V"]);

/** Whether a timetable's leg goes by road, rail or water, by its IATA service type or its equipment code. */
export function isSurface(serviceType: string | undefined, equipment: string | undefined): boolean {
  return SURFACE_SERVICES.has(serviceType ?? "") || SURFACE_VEHICLES.has(equipment ?? "");
}
