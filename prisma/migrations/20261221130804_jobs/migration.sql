-- CreateTable
CREATE TABLE "JobPeriod" (
    "name" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "JobPeriod_pkey" PRIMARY KEY ("name")
);
