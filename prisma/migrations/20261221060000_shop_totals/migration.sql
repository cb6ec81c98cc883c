-- Keeps ShopTotals in step with Shop. It runs once per statement, so a bulk change updates the one row once,
-- and it leaves that row unlocked when no count changes, as in a token refresh.
INSERT INTO "ShopTotals" ("id") VALUES (1);

CREATE FUNCTION count_shops() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  added "Shop"[];
  removed "Shop"[];
BEGIN
  IF TG_OP <> 'DELETE' THEN added := ARRAY(SELECT ROW(new_rows.*)::"Shop" FROM new_rows); END IF;
  IF TG_OP <> 'INSERT' THEN removed := ARRAY(SELECT ROW(old_rows.*)::"Shop" FROM old_rows); END IF;

  UPDATE "ShopTotals" AS totals SET
    "active" = totals."active" + change."active",
    "reconnect" = totals."reconnect" + change."reconnect",
    "uninstalled" = totals."uninstalled" + change."uninstalled",
    "nonExpiring" = totals."nonExpiring" + change."nonExpiring"
  FROM (
    SELECT
      sum(sign * ("status" = 'active')::int) AS "active",
      sum(sign * ("status" = 'reconnect')::int) AS "reconnect",
      sum(sign * ("status" = 'uninstalled')::int) AS "uninstalled",
      sum(sign * ("status" <> 'uninstalled' AND "accessExpiresAt" IS NULL)::int) AS "nonExpiring"
    FROM (
      SELECT 1 AS sign, "status", "accessExpiresAt" FROM unnest(added)
      UNION ALL
      SELECT -1, "status", "accessExpiresAt" FROM unnest(removed)
    ) AS shops
  ) AS change
  WHERE (change."active", change."reconnect", change."uninstalled", change."nonExpiring") <> (0, 0, 0, 0);
  RETURN NULL;
END $$;

CREATE TRIGGER count_inserted AFTER INSERT ON "Shop"
  REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION count_shops();
CREATE TRIGGER count_updated AFTER UPDATE ON "Shop"
  REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION count_shops();
CREATE TRIGGER count_deleted AFTER DELETE ON "Shop"
  REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION count_shops();
