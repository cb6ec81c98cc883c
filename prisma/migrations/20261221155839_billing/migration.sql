-- CreateTable
CREATE TABLE "ShopPlan" (
    "shopDomain" TEXT NOT NULL,
    "handle" TEXT,
    "trialEndsAt" TIMESTAMPTZ(3),
    "endsAt" TIMESTAMPTZ(3),
    "readAt" TIMESTAMPTZ(3),
    "triedAt" TIMESTAMPTZ(3),
    "dueAt" TIMESTAMPTZ(3),

    CONSTRAINT "ShopPlan_pkey" PRIMARY KEY ("shopDomain")
);

-- CreateTable
CREATE TABLE "BillingApp" (
    "id" INTEGER NOT NULL,
    "appId" TEXT NOT NULL,
    "handle" TEXT,
    "feedAt" TIMESTAMPTZ(3) NOT NULL,
    "feedCursor" TEXT,

    CONSTRAINT "BillingApp_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UsageKey" (
    "shopDomain" TEXT NOT NULL,
    "key" TEXT NOT NULL,

    CONSTRAINT "UsageKey_pkey" PRIMARY KEY ("shopDomain","key")
);

-- CreateTable
CREATE TABLE "InstallDay" (
    "day" DATE NOT NULL,
    "installs" INTEGER NOT NULL,
    "uninstalls" INTEGER NOT NULL,

    CONSTRAINT "InstallDay_pkey" PRIMARY KEY ("day")
);

-- CreateIndex
CREATE INDEX "ShopPlan_handle_shopDomain_idx" ON "ShopPlan"("handle", "shopDomain");

-- CreateIndex
CREATE INDEX "ShopPlan_dueAt_idx" ON "ShopPlan"("dueAt");

-- AddForeignKey
ALTER TABLE "ShopPlan" ADD CONSTRAINT "ShopPlan_shopDomain_fkey" FOREIGN KEY ("shopDomain") REFERENCES "Shop"("domain") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "UsageKey" ADD CONSTRAINT "UsageKey_shopDomain_fkey" FOREIGN KEY ("shopDomain") REFERENCES "Shop"("domain") ON DELETE CASCADE ON UPDATE CASCADE;

-- Counts the installs that begin and end, and forgets the plan of one that ends: an uninstall cancels it for good.
INSERT INTO "InstallDay"
SELECT (at AT TIME ZONE 'UTC')::date, sum(installs), sum(1 - installs) FROM (
  SELECT "installedAt" AS at, 1 AS installs FROM "Shop"
  UNION ALL
  SELECT "sessionsRevokedAt", 0 FROM "Shop" WHERE "status" = 'uninstalled'
) AS past GROUP BY 1;

CREATE FUNCTION track_installs() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  begun timestamptz[];
  ended text[];
BEGIN
  IF TG_OP = 'INSERT' THEN
    begun := ARRAY(SELECT "installedAt" FROM new_rows WHERE "status" <> 'uninstalled');
  ELSIF TG_OP = 'DELETE' THEN
    ended := ARRAY(SELECT "domain" FROM old_rows WHERE "status" <> 'uninstalled');
  ELSE
    SELECT array_agg("installedAt") FILTER (WHERE change > 0), array_agg("domain") FILTER (WHERE change < 0)
    INTO begun, ended FROM (
      SELECT "domain", "installedAt", sum(sign) AS change FROM (
        SELECT 1 AS sign, "domain", "installedAt", "status" FROM new_rows
        UNION ALL
        SELECT -1, "domain", "installedAt", "status" FROM old_rows
      ) AS versions WHERE "status" <> 'uninstalled' GROUP BY 1, 2
    ) AS installs;
  END IF;
  IF begun IS NULL AND ended IS NULL THEN RETURN NULL; END IF;

  DELETE FROM "ShopPlan" WHERE "shopDomain" = ANY (ended);
  INSERT INTO "InstallDay" AS counted
  SELECT (at AT TIME ZONE 'UTC')::date, sum(installs), sum(1 - installs) FROM (
    SELECT unnest(begun) AS at, 1 AS installs
    UNION ALL
    SELECT now(), 0 FROM unnest(ended)
  ) AS changes GROUP BY 1 ORDER BY 1
  ON CONFLICT ("day") DO UPDATE
  SET "installs" = counted."installs" + excluded."installs", "uninstalls" = counted."uninstalls" + excluded."uninstalls";
  RETURN NULL;
END $$;

CREATE TRIGGER track_inserted AFTER INSERT ON "Shop"
  REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION track_installs();
CREATE TRIGGER track_updated AFTER UPDATE ON "Shop"
  REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT EXECUTE FUNCTION track_installs();
CREATE TRIGGER track_deleted AFTER DELETE ON "Shop"
  REFERENCING OLD TABLE AS old_rows FOR EACH STATEMENT EXECUTE FUNCTION track_installs();

-- The operator's search and filters. Prisma cannot declare these indexes, and leaves them alone.
-- lib/shops/directory.ts must spell their expressions the same way.
CREATE INDEX "Shop_non_expiring_idx" ON "Shop" ("domain") WHERE "status" <> 'uninstalled' AND "accessExpiresAt" IS NULL;
CREATE INDEX "Shop_scope_set_idx" ON "Shop" (hash_array_extended("scopes", 0), "domain") WHERE "status" <> 'uninstalled';
CREATE INDEX "Shop_characters_idx" ON "Shop"
  USING gin (string_to_array(lower("domain" || ' ' || coalesce("name", '')), NULL)) WITH (gin_pending_list_limit = 256);

DO $$ BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  EXECUTE format(
    $index$CREATE INDEX "Shop_trigrams_idx" ON "Shop"
      USING gin (lower("domain" || ' ' || coalesce("name", '')) %s.gin_trgm_ops) WITH (gin_pending_list_limit = 256)$index$,
    (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'pg_trgm'));
EXCEPTION WHEN insufficient_privilege OR feature_not_supported OR undefined_file THEN
  RAISE WARNING 'Without the pg_trgm extension, the operator''s search reads every shop: %', SQLERRM;
END $$;
