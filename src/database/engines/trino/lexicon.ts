import { anyName, type Lexicon, names, REASONS } from '../../sql/lexicon.js';

/** After `WITH session`, these show a CTE of that name. */
const AFTER_A_CTE_NAME = ['AS', '('];

export const trinoLexicon: Lexicon = {
  engine: 'trino',
  quotes: {
    "'": { close: "'", kind: 'string' },
    '"': { close: '"', kind: 'name' },
  },
  lineComment: /--/y,
  parameter: /\?/y,
  symbols: '()[],.;:+-*/%<>=!|&',
  phrases: [
    // It is the only way to call one, and every connector brings its own, such as system.query and raw_query.
    {
      match: ['TABLE ('],
      reason: 'calls a table function, which can pass SQL or a procedure to another server unchecked',
    },
    { match: ['WITH SESSION'], unlessBefore: AFTER_A_CTE_NAME, reason: 'could loosen a limit' },
    { match: ['WITH FUNCTION'], unlessBefore: AFTER_A_CTE_NAME, reason: 'defines code, which cannot be checked' },
  ],
  functions: [
    {
      match: anyName('ai_analyze_sentiment ai_classify ai_extract ai_fix_grammar ai_gen ai_mask ai_translate'),
      reason: REASONS.servers,
    },
  ],
  // It quotes other users' statements, with their values.
  secrets: names('runtime.queries'),
  plainFunctions: anyName(`approx_distinct approx_percentile count_if arbitrary min_by max_by geometric_mean skewness
    kurtosis histogram map_agg listagg cardinality element_at contains sequence slice flatten array_distinct array_join
    array_max array_min array_position array_remove array_sort array_union array_intersect array_except arrays_overlap
    map map_keys map_values map_entries split starts_with codepoint normalize levenshtein_distance regexp_count
    regexp_extract regexp_extract_all regexp_position regexp_split json_format json_parse json_size json_extract_scalar
    json_array_contains url_extract_* to_hex from_hex to_base64 from_base64 to_utf8 from_utf8 xxhash64 to_big_endian_64
    from_big_endian_64 to_ieee754_64 bitwise_* is_nan is_finite is_infinite nan infinity try date_parse format_datetime
    parse_datetime from_iso8601_* to_iso8601 to_unixtime at_timezone with_timezone day_of_* week_of_year year_of_week
    last_day_of_month millisecond tinyint varbinary`),
  subcolumns: true,
};
