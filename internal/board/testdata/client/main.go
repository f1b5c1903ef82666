// Command client solves, edits and publishes the sample day through a client that oapi-codegen writes beside it.
package main

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"os"
)

type answer interface {
	StatusCode() int
	Status() string
}

func ok[T answer](got T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	if got.StatusCode() >= http.StatusMultipleChoices {
		log.Fatalf("%s: %s", got.Status(), any(got))
	}
	return got
}

func main() {
	ctx := context.Background()
	board, err := NewClientWithResponses(os.Args[1], WithRequestEditorFn(func(_ context.Context, r *http.Request) error {
		r.Header.Set("Authorization", "Bearer "+os.Getenv("ATOLL_TOKEN"))
		return nil
	}))
	if err != nil {
		log.Fatal(err)
	}
	day := ok(board.GetSampleWithResponse(ctx)).JSON200
	day.Spec.Search.MaxIterations = new(int64(1))
	*day.Spec.Stops = (*day.Spec.Stops)[:8]
	tag := ok(board.PutPlanWithResponse(ctx, "monday", nil, *day)).JSON202.Tag
	status := ok(board.GetPlanWithResponse(ctx, "monday", &GetPlanParams{Wait: new("2m")})).JSON200.Status
	lock := Edit{Kind: "lock", From: Source{Trip: (*status.Result.Routes)[0].Id}}
	tag = ok(board.EditWithResponse(ctx, "monday", &EditParams{IfMatch: &tag}, lock)).JSON200.Tag
	published := ok(board.PublishWithResponse(ctx, "monday", &PublishParams{IfMatch: &tag})).JSON200
	drawn := ok(board.GetDayWithResponse(ctx, "monday", nil)).JSON200.Data.Day
	fmt.Println(*status.Phase, status.Result.Cost, len(*drawn.Trips), published.Published.Revision)
}
